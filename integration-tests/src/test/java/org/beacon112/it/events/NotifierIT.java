package org.beacon112.it.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Neighbour;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The five packages of TS 103 479, 6.3, with this node as the notifier. */
@ExtendWith(ArquillianExtension.class)
class NotifierIT {
    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");

    @Test
    void sippFollowsAQueue() throws Exception {
        Path scenario = Checkout.ROOT.resolve("integration-tests/src/test/resources/sipp/queue-subscriber.xml");
        try (Command sipp = Command.start(List.of(
                "sipp",
                "127.0.0.1:" + node.port(Instance.INNER),
                "-sf",
                scenario.toString(),
                "-s",
                "geneva",
                "-i",
                "127.0.0.1",
                "-ci",
                "127.0.0.1",
                "-mi",
                "127.0.0.1",
                "-p",
                "" + node.port(5045),
                "-m",
                "1",
                "-nostdin",
                "-timeout",
                "30s",
                "-timeout_error"))) {
            Command.Result result = sipp.await();
            assertThat(result.status()).as(result.output()).isZero();
        }
    }

    @Test
    void aChatThatWaitsLengthensTheQueue() throws Exception {
        try (Watching queue = new Watching(node, "geneva", "emergency-QueueState;id=4;max-rate=20");
                App app = App.at(node)) {
            Sip first = queue.start(60);
            assertThat(first.header("Event")).isEqualTo("emergency-QueueState;id=4");
            assertThat(first.header("Content-Type")).isEqualTo("application/emergencyCallData.QueueState+json");
            int waiting = Watching.json(first, "queueState").getInt("queueLength");
            app.start(App.GENEVA);
            assertThat(Watching.json(queue.next(), "queueState").getInt("queueLength"))
                    .isEqualTo(waiting + 1);
            admin.act(app.callId(), "close", "").object();
            assertThat(Watching.json(queue.next(), "queueState").getInt("queueLength"))
                    .isEqualTo(waiting);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ElementState, emergencyCallData., element, state, normal, ScheduledMaintenance, sheduledMaintenance",
        "ServiceState, emergency., service/reporting, state, normal, scheduledMaintenanceDown, sheduledMaintenance(down)",
        "SecurityPosture, emergencyCallData., security, posture, green, orange, orange"
    })
    void whatAnAdminSetsIsNotified(
            String name, String prefix, String path, String field, String usual, String set, String sent)
            throws Exception {
        String member = Character.toLowerCase(name.charAt(0)) + name.substring(1);
        try (Watching state = new Watching(node, "reporting", "emergency-" + name)) {
            Sip first = state.start(60);
            assertThat(first.header("Content-Type")).isEqualTo("application/" + prefix + name + "+json");
            assertThat(Watching.json(first, member).getString(field)).isEqualTo(usual);
            admin.put("/api/v1/states/" + path, "{\"" + field + "\": \"" + set + "\"}")
                    .object();
            assertThat(Watching.json(state.next(), member).getString(field)).isEqualTo(sent);
        } finally {
            admin.put("/api/v1/states/" + path, "{\"" + field + "\": \"" + usual + "\"}")
                    .object();
        }
    }

    @Test
    void onlyAnAdminSetsAStateAndOnlyOneOfTheRegistry() {
        assertThat(admin.put("/api/v1/states/element", "{\"state\": \"unreachable\"}")
                        .problem(400))
                .contains("normal, scheduledMaintenance");
        assertThat(admin.put("/api/v1/states/service/none", "{\"state\": \"down\"}")
                        .problem(404))
                .contains("queue");
        assertThat(node.as("psap")
                        .put("/api/v1/states/element", "{\"state\": \"down\"}")
                        .problem(403))
                .contains("psap");
    }

    @Test
    void aSubscriptionExpires() throws Exception {
        try (Watching state = new Watching(node, "any", "emergency-ElementState")) {
            assertThat(state.start(1).header("Subscription-State")).isEqualTo("active;expires=1");
            assertThat(state.next().header("Subscription-State")).isEqualTo("terminated;reason=timeout");
            assertThat(state.subscribe(60, "").status()).isEqualTo(481);
        }
    }

    @Test
    void refusalsNameTheirCause() throws Exception {
        try (Watching queue = new Watching(node, "none", "emergency-QueueState");
                Watching other = new Watching(node, "bern", "dialog");
                Watching guarded = new Watching(Neighbour.instance(), "basel", "emergency-SecurityPosture")) {
            Sip unknown = queue.subscribe(60, "");
            assertThat(unknown.status()).isEqualTo(488);
            assertThat(unknown.header("Warning")).contains("no such queue");
            Sip badEvent = other.subscribe(60, "");
            assertThat(badEvent.status()).isEqualTo(489);
            assertThat(badEvent.values("Allow-Events")).hasSize(6).contains("emergency-AbandonedCall", "presence");
            assertThat(guarded.subscribe(60, "").status()).isEqualTo(603);
            Sip stray = Sip.request("NOTIFY", "sip:events@beacon112.example", "<sip:psap@psap.example>")
                    .set("To", "<sip:events@beacon112.example>;tag=1")
                    .add("Event: emergency-QueueState", "Subscription-State: active");
            assertThat(queue.peer.exchange(stray).status()).isEqualTo(481);
        }
    }
}
