package org.beacon112.it.events;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Neighbour;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.lis.Held;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Locations by SUBSCRIBE and NOTIFY (TS 103 479, 6.5.3). */
@ExtendWith(ArquillianExtension.class)
class PresenceIT {
    private static final String MOVED = """
            <filter-set xmlns="urn:ietf:params:xml:ns:simple-filter" xmlns:lf="urn:ietf:params:xml:ns:location-filter">
            <filter id="1"><trigger><lf:moved>500</lf:moved></trigger></filter></filter-set>
            """;

    private final Instance node = SharedServer.instance();

    /** Returns the location URI for SIP. */
    private static String push(Instance at, String number, String position) {
        String request = Held.request("tel:" + number, Held.presence("WireLess", position, 50));
        return Held.values(at.as("provider").post("/locationUpdate", request), "locationURI").stream()
                .filter(uri -> uri.startsWith("sip:"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aLocationUriGivesOneNotifyAndTheReadIsAudited() throws Exception {
        try (Watching once = new Watching(node, push(node, "+41770005001", "47.125 8.25"), "presence")) {
            Sip notify = once.start(0);
            assertThat(notify.header("Subscription-State")).startsWith("terminated");
            assertThat(notify.header("Content-Type")).isEqualTo("application/pidf+xml");
            assertThat(notify.text()).contains("47.125 8.25");
        }
        Eventually.holds(() -> assertThat(node.as("admin")
                        .get("/api/v1/location-reads?device=%2B41770005001")
                        .objects())
                .extracting(read -> read.getString("reader"))
                .containsExactly("SUBSCRIBE from 127.0.0.1"));
    }

    @Test
    void aNumberIsFollowedFromBeforeItsFirstLocationAndOnlyWhenItMovesFar() throws Exception {
        try (Watching device = new Watching(node, "+41770005002", "presence;max-rate=10")) {
            assertThat(device.subscribe(60, MOVED).status()).isEqualTo(200);
            assertThat(device.next().text()).isEmpty();
            push(node, "+41770005002", "47.125 8.25");
            assertThat(device.next().text()).contains("47.125 8.25");
            push(node, "+41770005002", "47.126 8.25");
            // Lets the throttle pass, so that a NOTIFY for the small step would leave by itself.
            Thread.sleep(300);
            push(node, "+41770005002", "47.135 8.25");
            assertThat(device.next().text()).contains("47.135 8.25");
            assertThat(device.subscribe(0, "").status()).isEqualTo(200);
        }
    }

    @Test
    void aGuessedUriAndAFilterThatIsNotUnderstoodAreRefused() throws Exception {
        try (Watching guess = new Watching(node, "A".repeat(80), "presence");
                Watching device = new Watching(node, "+41770005003", "presence")) {
            assertThat(guess.subscribe(0, "").status()).isEqualTo(404);
            Sip refusal = device.subscribe(60, MOVED.replace("500", "far"));
            assertThat(refusal.status()).isEqualTo(488);
            assertThat(refusal.header("Warning")).contains("moved must be a number");
        }
    }

    @Test
    void anotherServersSipReferenceRoutesAChat() throws Exception {
        String reference = push(Neighbour.instance(), "+41770005004", App.GENEVA);
        // The first answer of a server that has just started may miss the ESRP's deadline.
        Eventually.holds(() -> {
            try (App app = App.at(node)) {
                app.sendOk(app.message(257, "Help").add("Geolocation: <" + reference + ">"));
                JsonObject conversation = node.as("admin").conversation(app.callId());
                node.as("admin").act(app.callId(), "close", "");
                assertThat(conversation.getString("psap"))
                        .as(conversation.toString())
                        .isEqualTo("geneva");
            }
        });
    }

    @Test
    void aSipReferenceAtAHostThatIsNotListedIsNotAsked() throws Exception {
        try (App app = App.at(node)) {
            app.sendOk(app.message(257, "Help").add("Geolocation: <pres:someone@lis.invalid>"));
            assertThat(node.as("admin")
                            .conversation(app.callId())
                            .getJsonObject("routing")
                            .toString())
                    .contains("lis.invalid:5060 is not among the hosts");
            node.as("admin").act(app.callId(), "close", "");
        }
    }
}
