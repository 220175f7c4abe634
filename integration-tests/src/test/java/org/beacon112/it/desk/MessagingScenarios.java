package org.beacon112.it.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Receipts, typing, files, and handing a chat over. */
abstract class MessagingScenarios extends DeskScenario {
    private static final String RECEIPT =
            "application/json; profile=\"https://forge.etsi.org/rep/etel/ts-103-698/json-schema/blob/v1.1.1/msgdelstatus.json\"";
    private static final String COMPOSING = "application/im-iscomposing+xml";

    @Test
    void receiptsTypingAndPicturesGoBothWays(@TempDir Path files) throws Exception {
        Path picture = files.resolve("exit.png");
        ImageIO.write(new BufferedImage(240, 120, BufferedImage.TYPE_INT_RGB), "png", picture.toFile());
        signIn("taker-bern");
        try (App app = App.at(NODE)) {
            app.start(App.BERN);
            app.sendOk(app.message(259, "The door is blocked"));
            desk.click(row("waiting", app.callId()));
            desk.click("button.answer");
            assertThat(accept(app, "\"read\"").text()).contains("\"msgId\":2");

            app.sendOk(
                    app.message(448)
                            .body(
                                    COMPOSING,
                                    "<isComposing xmlns='urn:ietf:params:xml:ns:im-iscomposing'><state>active</state></isComposing>"));
            desk.shows(".typing", "The caller is typing");
            desk.type(REPLY, "Can you send a picture?");
            assertThat(accept(app, ">active<").header("Content-Type")).startsWith(COMPOSING);
            desk.press(Keys.ENTER);
            String id = accept(app, "Can you send")
                    .callInfo("EmergencyCallData.MsgId")
                    .replaceAll(".*:msgid:(\\d+):.*", "$1");
            app.sendOk(app.message(448).body(RECEIPT, "{\"status\":[{\"msgId\":" + id + ",\"status\":\"read\"}]}"));
            desk.showsAll(".message.out", "Can you send", "Read");

            app.sendOk(app.message(259).body("image/png", Files.readAllBytes(picture)));
            app.sendOk(app.message(259)
                    .body("image/svg+xml", "<svg xmlns='http://www.w3.org/2000/svg' onload='console.error(1)'/>"));
            desk.shows(".message.in .file", "image/svg+xml");
            assertThat(desk.texts(".message.in img")).hasSize(1);
            Eventually.holds(() ->
                    assertThat(desk.property(".message.in img", "naturalWidth")).isEqualTo("240"));
            desk.type("input[type=file]", picture.toString());
            accept(app, "IHDR");
            desk.shows(".message.out .file", "exit.png");
        }
    }

    @Test
    void aChatIsDeclinedThenAcceptedByChoiceAndRedirected() throws Exception {
        signIn("admin");
        try (App app = App.at(NODE)) {
            app.start(App.ZURICH);
            desk.click(row("waiting", app.callId()));
            desk.click("button.answer");
            desk.shows(row("active", app.callId()), "you");

            handOver("Geneva", ".primary");
            desk.showsAll(".offer", "to take over a chat", "Caller is on the train");
            desk.review("offer");
            desk.click(".offer .decline");
            desk.shows(".notices", "Not handed over");

            handOver("Geneva", ".primary");
            desk.click(".offer .accept");
            app.accept(266);
            app.accept(265);
            desk.shows(row("closed", app.callId()), "Transferred");
            desk.click(row("waiting", app.callId()));
            desk.showsAll(".notices", "Transferred here", "Caller is on the train");
            desk.shows(".message.in", "Help");
        }
        try (App app = App.at(NODE)) {
            app.start(App.ZURICH);
            desk.click(row("waiting", app.callId()));
            desk.shows(".chat h2", app.uri().substring("sip:".length()));
            handOver("Bern", ".redirect");
            assertThat(app.accept(274).header("Reply-To")).contains("bern");
            desk.shows(row("closed", app.callId()), "Redirected");
        }
        desk.tolerate("status of 409");
    }

    private void handOver(String psap, String button) throws IOException {
        desk.shows("button.transfer", "Transfer");
        desk.press(Keys.F9);
        desk.type("[name=to]", psap);
        desk.type("[name=reason]", "Caller is on the train");
        if (button.equals(".redirect")) {
            desk.review("transfer");
        }
        desk.click("dialog " + button);
    }
}
