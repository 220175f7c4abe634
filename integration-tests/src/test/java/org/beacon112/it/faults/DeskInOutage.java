package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import org.beacon112.it.desk.ConsolePage;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.lis.Held;
import org.beacon112.it.pemea.RoomClient;
import org.beacon112.it.psap.Terminal;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.Keys;

/** Bern's call taker in the browser, with a chat, a call and a PEMEA room, through an outage of the database. */
final class DeskInOutage implements AfterEachCallback {
    static final String SAID_DURING = "Now the roof is burning";

    private static final String SAID_BEFORE = "Smoke in the stairwell";
    private static final String NOTE = "Fire brigade is told";

    private final Instance node;
    private ConsolePage page;
    private String room;

    DeskInOutage(Instance node) {
        this.node = node;
    }

    void before(App app) throws Exception {
        page = new ConsolePage(node);
        // The caller's earlier conversations are in the database alone.
        page.tolerate("/earlier ");
        app.sendOk(app.message(257, SAID_BEFORE, App.BERN));
        app.accept(257);
    }

    void during(App app) throws Exception {
        page.signIn("taker-bern");
        chat(app);
        call();
        room();
        String device = "sip:" + Sip.token() + "@device.example";
        Held.push(node, device, "WireLess", App.BERN, 50);
        assertThat(Held.values(Held.query(node, device), "pos"))
                .singleElement()
                .asString()
                .startsWith("46.948");
    }

    void after(App app) {
        Api taker = node.as("taker-bern");
        assertThat(taker.messages(app.callId(), "in", "text")).containsExactly(SAID_BEFORE, SAID_DURING);
        String id = taker.conversation(app.callId()).getString("id");
        assertThat(taker.get("/api/v1/conversations/" + id + "/notes").body()).containsOnlyOnce(NOTE);
        assertThat(taker.get(room + "/log").body()).contains("On our way");
    }

    @Override
    public void afterEach(ExtensionContext test) throws IOException {
        if (page != null) {
            page.afterEach(test);
        }
    }

    private void chat(App app) throws Exception {
        page.click(row("waiting", app));
        page.shows(".message.in", SAID_BEFORE);
        page.shows(".coordinates", "46.94800, 7.44700");
        page.click("button.answer");
        page.shows(row("active", app), "you");
        page.press("Which floor?", Keys.ENTER);
        assertThat(app.accept(259).text()).contains("Which floor?");
        page.shows(".message.out.delivered", "Which floor?");
        app.sendOk(app.message(259, SAID_DURING));
        page.shows(".message.in", SAID_DURING);
        node.as("taker-bern")
                .act(app.callId(), "notes", "{\"text\": \"" + NOTE + "\"}")
                .object();
        page.click("[data-tab=notes]");
        page.shows(".notes", NOTE);
        page.screenshot("database-outage");
        page.click("button.close");
        page.click("dialog .destructive");
        page.shows(row("closed", app), "");
        app.accept(258);
    }

    private void call() throws Exception {
        try (App phone = App.at(node);
                Terminal media = new Terminal(440)) {
            Sip invite = phone.peer()
                    .send(Sip.request("INVITE", App.SOS, "<tel:+41790000201>")
                            .add(
                                    "Call-Info: <" + phone.callId() + ">;purpose=EmergencyCallData.CallId",
                                    "Contact: <sip:caller@behind-nat.invalid;transport=tcp>")
                            .body("application/sdp", media.voice()));
            page.shows(row("waiting", phone), "Ringing");
            page.click(row("waiting", phone));
            page.click("button.answer");
            assertThat(phone.peer()
                            .awaitResponse(invite, status -> status >= 200)
                            .status())
                    .isEqualTo(200);
            page.shows(row("active", phone), "you");
        }
    }

    private void room() throws Exception {
        Api taker = node.as("taker-bern");
        JsonObject emergency = node.as("provider")
                .put(
                        "/pemea/v1/emergencies/" + Sip.token(),
                        "{\"position\": {\"lat\": 46.948, \"lon\": 7.447, \"radius\": 5}}")
                .object();
        room = "/api/v1/conversations/" + emergency.getString("conversation") + "/room";
        taker.post(room, "").object();
        try (RoomClient medic = new RoomClient(
                node, taker.post(room + "/parties", "{\"role\": \"MED\"}").object())) {
            assertThat(medic.join("Ambulance", "MED", 0).text("On our way").awaitText())
                    .isEqualTo("On our way");
        }
        Eventually.holds(() -> assertThat(taker.messages(emergency.getString("callId"), "in", "text"))
                .contains("On our way"));
    }

    private static String row(String group, App app) {
        return ".group." + group + " [data-call-id='" + app.callId() + "']";
    }
}
