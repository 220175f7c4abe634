package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.util.List;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What a message can be beside a text (TS 103 698, 6.1.2.8, 6.2.8 and 6.2.9; TS 103 479, 6.7 and 6.8). */
@ExtendWith(ArquillianExtension.class)
class MessagingIT {
    private static final String STATUSES =
            "application/json; profile=\"https://forge.etsi.org/rep/etel/ts-103-698/json-schema/blob/v1.1.1/msgdelstatus.json\"";
    private static final String CAP = "application/EmergencyCallData.cap+xml";
    private static final String ALERT = """
            <alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>1</identifier><status>Actual</status>
            <info><event>Smoke in the hall</event><area><circle>47.377,8.54 0.1</circle></area></info></alert>""";

    private final Instance node = SharedServer.instance();
    private final Api desk = node.as("taker-zurich");
    private App app;

    @BeforeEach
    void connect() throws Exception {
        app = App.at(node);
    }

    @AfterEach
    void disconnect() throws IOException {
        app.close();
    }

    private JsonObject lastMessage() {
        List<JsonObject> messages =
                desk.conversation(app.callId()).getJsonArray("messages").getValuesAs(JsonObject.class);
        return messages.get(messages.size() - 1);
    }

    private Sip receipt(String status) {
        return app.message(448).body(STATUSES, "{\"status\": [{\"msgId\": 2, \"status\": \"" + status + "\"}]}");
    }

    private Sip plain(String method) {
        return Sip.request(method, App.SOS, "<" + app.uri() + ">")
                .add("Call-Info: <" + app.callId() + ">;purpose=emergency-CallId");
    }

    @Test
    void receiptsGoBothWaysAndOnlyForward() throws Exception {
        app.start(App.ZURICH);
        app.sendOk(app.message(259, "Fire"));
        Sip delivered = app.accept(452);
        assertThat(delivered.header("Content-Type")).isEqualTo(STATUSES);
        assertThat(delivered.text()).isEqualTo("{\"status\":[{\"msgId\":2,\"status\":\"delivered\"}]}");
        desk.act(app.callId(), "read", "{\"seq\": 3}").object();
        assertThat(app.accept(452).text()).contains("read");

        desk.reply(app.callId(), "Where?").object();
        app.accept(259);
        app.sendOk(receipt("read"));
        app.sendOk(receipt("delivered"));
        assertThat(app.send(receipt("seen"))).isEqualTo(400);
        app.sendOk(app.message(452, "For the application"));
        assertThat(lastMessage().toString()).contains("Where?", "\"receipt\":\"read\"");
    }

    @Test
    void typingShowsOnBothSidesAndEndsWithTheText() throws Exception {
        app.start(App.ZURICH);
        app.sendOk(app.message(448)
                .body("application/im-iscomposing+xml", "<isComposing><state>active</state></isComposing>"));
        assertThat(desk.conversation(app.callId()).getBoolean("typing")).isTrue();
        app.sendOk(app.message(259, "Fire"));
        assertThat(desk.act(app.callId(), "typing", "{\"active\": true}")
                        .object()
                        .getBoolean("typing"))
                .isFalse();
        assertThat(app.accept(448).text()).contains("<state>active</state>");
    }

    @Test
    void languagesAreKeptApartAndLateMessagesTakeTheirPlace() throws Exception {
        app.sendOk(app.message(257, "Help", App.ZURICH).add("Date: Sat, 01 Jan 2000 12:00:00 GMT"));
        app.accept(257);
        app.sendOk(Phone.with(
                app.message(259).add("Date: Sat, 01 Jan 2000 12:00:20 GMT"),
                "Content-Type: text/plain\r\nContent-Language: de\r\n\r\nFeuer",
                "Content-Type: text/plain\r\nContent-Language: fr\r\n\r\nAu feu"));
        app.sendOk(app.message(259, "Earlier").add("Date: Sat, 01 Jan 2000 12:00:10 GMT"));
        assertThat(desk.messages(app.callId(), "in", "text")).containsExactly("Help", "Earlier", "Feuer\nAu feu");
        assertThat(lastMessage().get("texts").toString())
                .isEqualTo("[{\"language\":\"de\",\"text\":\"Feuer\"},{\"language\":\"fr\",\"text\":\"Au feu\"}]");

        desk.act(app.callId(), "messages", "{\"text\": \"Wo?\", \"language\": \"de\"}")
                .object();
        assertThat(app.accept(259).header("Content-Language")).isEqualTo("de");
        assertThat(desk.act(app.callId(), "messages", "{\"text\": \"x\", \"language\": \"de\\r\\nVia: x\"}")
                        .problem(400))
                .contains("language");
    }

    @Test
    void onlyAPictureByItsContentIsServedAsOneAndOnlyToItsPsap() throws Exception {
        app.start(App.ZURICH);
        app.sendOk(Phone.with(
                app.message(259),
                "Content-Type: text/html\r\nContent-Transfer-Encoding: base64\r\n\r\nR0lGODlh",
                "Content-Type: image/svg+xml; name=\"../x.svg\"\r\n\r\n<svg><script/></svg>"));
        List<String> urls = lastMessage().getJsonArray("files").getValuesAs(JsonObject.class).stream()
                .map(file -> "/api/v1/" + file.getString("url"))
                .toList();
        assertThat(desk.get(urls.get(0)).body()).isEqualTo("GIF89a");
        assertThat(desk.get(urls.get(0)).headers().firstValue("Content-Type")).contains("image/gif");
        assertThat(desk.get(urls.get(1)).headers().map().toString())
                .contains("application/octet-stream", "attachment; filename*=UTF-8''x.svg", "sandbox", "nosniff");
        node.as("taker-bern").get(urls.get(0)).problem(404);

        desk.with("Content-Type", "image/gif")
                .act(app.callId(), "files?name=way.gif", "GIF87a")
                .object();
        Sip sent = app.accept(259);
        assertThat(sent.header("Content-Type") + " " + sent.text()).isEqualTo("image/gif GIF87a");
    }

    @Test
    void aPlainClientIsAnsweredFromTheAddressItWroteTo() throws Exception {
        app.sendOk(App.located(
                plain("MESSAGE").to("MESSAGE", "sip:112@app.example").set("To", "<sip:112@app.example>"),
                "Help",
                App.circle(App.ZURICH, 5)));
        assertThat(app.peer().awaitRequest("MESSAGE").header("From")).contains("sip:112@app.example");
        assertThat(desk.conversation(app.callId()).getString("channel")).isEqualTo("page");
    }

    @Test
    void anAlertIsShownReadablyByMessageAndByInvite() throws Exception {
        app.sendOk(plain("MESSAGE").body(CAP, ALERT));
        JsonObject alert = desk.conversation(app.callId());
        assertThat(alert.getString("channel")).isEqualTo("alert");
        assertThat(alert.getJsonObject("alert").getString("status")).isEqualTo("Actual");
        assertThat(lastMessage().getString("text")).isEqualTo("Smoke in the hall");
        try (Phone sensor = new Phone(SipPeer.atBorder(node))) {
            sensor.dial(sensor.invite(App.SOS).body(CAP, ALERT));
            assertThat(desk.conversation(sensor.callId)).containsKeys("alert", "location");
            sensor.cancel();
        }
    }

    @Test
    void aBadAlertIsRefusedOnlyWhereNothingElseIsOfUse() throws Exception {
        Sip refused = app.peer().exchange(plain("MESSAGE").body(CAP, "not XML"));
        assertThat(refused.status() + " " + refused.header("AlertMsg-Error")).startsWith("425 103");
        Sip taken = app.peer()
                .exchange(App.located(
                        plain("MESSAGE").add("Call-Info: <cid:gone@x>;purpose=EmergencyCallData.cap"),
                        "Help",
                        App.circle(App.ZURICH, 5)));
        assertThat(taken.status() + " " + taken.header("AlertMsg-Error")).startsWith("200 101");
        assertThat(desk.conversation(app.callId()).get("faults").toString()).contains("could not be found");
    }
}
