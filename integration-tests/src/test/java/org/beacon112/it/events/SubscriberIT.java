package org.beacon112.it.events;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Neighbour;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A node as the subscriber, and its built-in PSAP as the dequeuer of another installation. */
@ExtendWith(ArquillianExtension.class)
class SubscriberIT {
    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");

    /** Of the node's subscription to that URI and package; empty if it has none. */
    private static String heard(Instance at, String uriPart, String event, String field) {
        return at
                .as("admin")
                .get("/api/v1/states")
                .object()
                .getJsonArray("outside")
                .getValuesAs(JsonObject.class)
                .stream()
                .filter(each -> each.getString("uri").contains(uriPart)
                        && each.getString("event").equals("emergency-" + event))
                .map(each -> each.getJsonObject("value")
                        .getOrDefault(field, JsonValue.NULL)
                        .toString()
                        .replace("\"", ""))
                .collect(Collectors.joining());
    }

    private void register(String queue, String dequeuer, int seconds) {
        node.as("psap")
                .put("/DequeueRegistration/v1/Registrations", """
                {"queueUri": "%s", "dequeueUri": "%s", "expirationTime": %d, "dequeuePreference": 5}
                """.formatted(queue(queue), dequeuer, seconds))
                .object();
    }

    private String queue(String id) {
        return "sip:" + id + "@127.0.0.1:" + node.port(Instance.INNER);
    }

    private static Sip report(Sip subscribe, int sequence, String subscription, String state) {
        return Sip.request("NOTIFY", subscribe.header("Contact").replaceAll(".*<|>.*", ""), "")
                .set("From", subscribe.response(200).header("To"))
                .set("To", subscribe.header("From"))
                .set("Call-ID", subscribe.header("Call-ID"))
                .set("CSeq", sequence + " NOTIFY")
                .add("Event: emergency-QueueState", "Subscription-State: " + subscription)
                .body("application/emergencyCallData.QueueState+json", """
                        {"queueState": {"queueUri": "sip:q@psap.example", "queueLength": 0, "queueMaxLength": 3, "state": "%s"}}
                        """.formatted(state));
    }

    @Test
    void aDequeuerIsSubscribedToForAsLongAsItIsRegistered() throws Exception {
        try (SipPeer psap = SipPeer.listening()) {
            String uri = psap.uri("reporter");
            register("reporting", uri, 60);
            Sip first = psap.awaitRequest("SUBSCRIBE");
            assertThat(first.target()).isEqualTo(uri);
            assertThat(first.header("Event")).startsWith("emergency-QueueState;min-rate=");
            assertThat(psap.exchange(report(first, 1, "active", "Full")).status())
                    .isEqualTo(200);
            psap.send(first.response(200).add("Expires: 600"));
            Eventually.holds(
                    () -> assertThat(heard(node, uri, "QueueState", "state")).isEqualTo("full"));
            assertThat(psap.exchange(report(first, 2, "active", "asleep")).header("Warning"))
                    .contains("not in the registry");
            psap.exchange(report(first, 3, "terminated;reason=deactivated", "full"));

            Sip second = psap.awaitRequest("SUBSCRIBE");
            assertThat(second.header("Call-ID")).isNotEqualTo(first.header("Call-ID"));
            psap.send(second.response(200).add("Expires: 600"));
            psap.exchange(report(second, 1, "active", "active"));
            assertThat(psap.exchange(report(first, 4, "active", "full")).status())
                    .isEqualTo(481);
            Eventually.holds(
                    () -> assertThat(heard(node, uri, "QueueState", "state")).isEqualTo("active"));

            register("reporting", uri, 0);
            Sip last = psap.awaitRequest("SUBSCRIBE");
            psap.send(last.response(200).add("Expires: 0"));
            assertThat(last.header("Call-ID")).isEqualTo(second.header("Call-ID"));
            assertThat(last.header("Expires")).isEqualTo("0");
        }
    }

    @Test
    void sippsElementIsKnownUntilItFallsSilent() throws Exception {
        Instance neighbour = Neighbour.instance();
        String port = "" + neighbour.port(5044);
        Path scenario = Checkout.ROOT.resolve("integration-tests/src/test/resources/sipp/element-notifier.xml");
        try (Command sipp = Command.start(List.of(
                "sipp",
                "-sf",
                scenario.toString(),
                "-i",
                "127.0.0.1",
                "-ci",
                "127.0.0.1",
                "-mi",
                "127.0.0.1",
                "-p",
                port,
                "-nostdin",
                "-timeout",
                "120s"))) {
            Eventually.holds(() -> assertThat(heard(neighbour, ":" + port, "ElementState", "state"))
                    .as(sipp.output())
                    .isEqualTo("overloaded"));
        }
        Eventually.holds(() -> assertThat(heard(neighbour, ":" + port, "ElementState", "state"))
                .isEqualTo("unreachable"));
    }

    @Test
    void oneInstallationFollowsAnothersState() throws Exception {
        Instance neighbour = Neighbour.instance();
        try {
            admin.put("/api/v1/states/service/by-http", "{\"state\": \"unmanned\", \"reason\": \"Räumung\"}")
                    .object();
            Eventually.holds(() -> assertThat(heard(neighbour, "by-http", "ServiceState", "reason"))
                    .isEqualTo("Räumung"));
        } finally {
            assertThat(admin.delete("/api/v1/states/service/by-http").status()).isEqualTo(204);
        }
        Eventually.holds(() ->
                assertThat(heard(neighbour, "by-http", "ServiceState", "state")).isEqualTo("normal"));
    }

    @ParameterizedTest
    @CsvSource({"by-http, 2", "by-register, 4"})
    void theBuiltInPsapRegistersReportsItsQueueAndGetsChats(String queue, int preference) throws Exception {
        Instance neighbour = Neighbour.instance();
        Eventually.holds(() -> assertThat(admin.get("/api/v1/queues/" + queue)
                        .object()
                        .getJsonArray("dequeuers")
                        .getValuesAs(JsonObject.class))
                .extracting(dequeuer -> dequeuer.getInt("preference"))
                .containsExactly(preference));
        String annex = "annex@127.0.0.1:" + neighbour.port(Instance.INNER) + ";transport=tcp";
        Eventually.holds(
                () -> assertThat(heard(node, annex, "QueueState", "length")).matches("\\d+"));
        int waiting = neighbour.as("admin").get("/api/v1/queues/annex").object().getInt("length");
        try (Layer layer = Layer.serving(node, App.SOS, queue(queue));
                App app = App.at(node)) {
            app.start(Layer.INSIDE);
            assertThat(neighbour.as("admin").conversation(app.callId()).getString("psap"))
                    .isEqualTo("annex");
            Eventually.holds(
                    () -> assertThat(heard(node, annex, "QueueState", "length")).isEqualTo("" + (waiting + 1)));
        }
    }

    @Test
    void anAbandonedCallIsNotifiedAndShowsAtTheOtherInstallationsDesk() throws Exception {
        Api desk = Neighbour.instance().as("admin");
        Eventually.holds(() -> assertThat(desk.get("/api/v1/states")
                        .object()
                        .getJsonArray("registrations")
                        .getValuesAs(JsonObject.class))
                .hasSize(2)
                .allMatch(each -> each.getBoolean("registered") && each.getBoolean("hearsAbandonedCalls")));
        String callId = "urn:emergency:uid:callid:" + Sip.token() + ":app.example";
        try (SipPeer slow = SipPeer.listening();
                SipPeer caller = SipPeer.inside(node);
                Watching all = new Watching(node, "esrp", "emergency-AbandonedCall")) {
            assertThat(all.start(60).text()).isEmpty();
            register("by-http", slow.uri("slow"), 60);
            Sip invite = caller.send(Sip.request("INVITE", App.SOS, "<sip:+41790000512@app.example>")
                    .add(
                            "Route: <" + queue("by-http").replace("127.0.0.1", "esrp.invalid") + ";lr>",
                            "Call-Info: <" + callId + ">;purpose=emergency-CallId"));
            Sip offered = slow.awaitRequest("INVITE");
            slow.send(offered.response(100));
            caller.send(invite.to("CANCEL", App.SOS).set("CSeq", "1 CANCEL"));
            slow.send(slow.awaitRequest("CANCEL").response(200));
            slow.send(offered.response(487));
            register("by-http", slow.uri("slow"), 0);

            JsonObject call = Watching.json(all.next(), "abandonedCall");
            assertThat(call.getString("invite")).startsWith("INVITE " + App.SOS).contains(callId);
            assertThat(Instant.parse(call.getString("inviteTimestamp")))
                    .isBeforeOrEqualTo(Instant.parse(call.getString("cancelTimestamp")));
            Eventually.holds(() -> assertThat(desk.conversation(callId).toString())
                    .contains("\"annex\"", "+41790000512", "\"outcome\":\"abandoned\""));
        }
    }
}
