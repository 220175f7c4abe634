package org.beacon112.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.util.List;
import org.beacon112.it.desk.ConsolePage;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.lis.Held;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What needs a caller of today. {@code UpgradeIT} erases whole conversations, on both databases. */
@ExtendWith(ArquillianExtension.class)
class ErasureIT {
    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");

    @RegisterExtension
    final ConsolePage page = new ConsolePage(node);

    private Api.Answer post(String route, String caller) {
        return admin.post("/api/v1/erasures" + route, "{\"caller\": \"" + caller + "\"}");
    }

    @Test
    void anEmergencyThatMayGoOnIsNotErased() throws Exception {
        try (App app = App.at(node)) {
            app.start(App.ZURICH);
            assertThat(post("", app.uri()).problem(409)).contains("still open");
            admin.act(app.callId(), "close", "").object();
            assertThat(post("", app.uri()).problem(409)).contains("Try again from");
            assertThat(admin.messages(app.callId(), "in", "text")).containsExactly("Help");
        }
    }

    @Test
    void aChatIsFoundUnderTheAddressThatItBeganWith() throws Exception {
        try (App app = App.at(node)) {
            app.start(App.ZURICH);
            String later = "sip:" + Sip.token() + "@app.example";
            app.sendOk(app.message(259, "Moved").set("From", "<" + later + ">;tag=1"));
            admin.act(app.callId(), "close", "").object();
            for (String caller : List.of(app.uri(), later)) {
                Eventually.holds(() -> {
                    JsonObject found = post("/preview", caller).object();
                    assertThat(found.getJsonArray("conversations")).hasSize(1);
                    assertThat(found.getInt("routingDecisions")).isOne();
                });
            }
        }
    }

    @Test
    void aLadderWithoutACallIsFoundByItsSender() throws Exception {
        String caller = "sip:" + Sip.token() + "@app.example";
        String insert =
                "insert into sip_ladder (id, started_at, call_id, messages, omitted) values (-(random() * 1e15),"
                        + " now() - interval '1 hour', '%s', '2020-01-01T00:00:00Z %s border UDP 192.0.2.1:5060 INVITE"
                        + " urn:service:sos SIP/2.0\nFrom: <sip:anonymous@anonymous.invalid>\n%s\n\n', 0)";
        Sql.run(insert.formatted(caller + " own", "in", "P-Asserted-Identity: <tel:+41790009999>, <" + caller + ">"));
        Sql.run(insert.formatted(caller + " own", "out", "CSeq: 2 INVITE"));
        Sql.run(insert.formatted(caller + " other", "in", "To: <" + caller + ">"));

        assertThat(post("", caller).object().getInt("sipTraces")).isEqualTo(2);

        assertThat(Sql.column("select call_id from sip_ladder where call_id like '" + caller + "%'"))
                .containsExactly(caller + " other");
    }

    @Test
    void whatStandsForManyCallersIsRefused() {
        for (String nobody : List.of("sip:anonymous@anonymous.invalid", "112", "%", "app.example")) {
            assertThat(post("", nobody).problem(400)).contains("names no one caller");
        }
    }

    @Test
    void theConsoleShowsWhatGoesAndTheLisForgetsAtOnce() throws Exception {
        String caller = "sip:" + Sip.token() + "@app.example";
        Held.push(node, caller, "WireLess", App.BERN, 50);
        assertThat(Held.values(Held.query(node, caller), "pos")).hasSize(1);

        page.signIn("admin", "retention");
        page.clickOn("Erase a caller");
        page.fill("[name=caller]", caller);
        page.clickOn("Search");
        page.showsAll("dialog", "Locations that providers have sent: 1", "cannot be undone");
        page.review("erasure");
        page.clickOn("Erase for good");
        page.lacks("dialog[open]");

        assertThat(Held.values(Held.query(node, caller), "pos")).isEmpty();
    }
}
