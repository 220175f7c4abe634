package org.beacon112.it.esrp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Policies on a running node: loading them, what they do on the wire, and trying them first. */
@ExtendWith(ArquillianExtension.class)
class PolicyIT {
    private static final String POLICY = "/api/v1/policy";

    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");
    private App app;

    @BeforeEach
    void connect() throws Exception {
        app = App.at(node);
    }

    @AfterEach
    void removePolicy() throws IOException {
        assertThat(admin.delete(POLICY).status()).isEqualTo(204);
        app.close();
    }

    private static String json(String text) {
        return text.replace('\'', '"');
    }

    private static String policy(String queue, String when, String then) {
        return json("""
                {'termination': {'%s': [
                  {'id': 'special', 'priority': 10, 'when': {%s}, 'then': {%s}},
                  {'id': 'default', 'priority': 0, 'then': {'route': 'normalNextHop'}}]}}
                """.formatted(queue, when, then));
    }

    private int load(String policy) {
        return admin.put(POLICY, policy).object().getInt("version");
    }

    /** A new chat from that place, and the PSAP that gets it. */
    private String chat(String position, String... headers) throws Exception {
        app = new App(app.peer());
        app.sendOk(app.message(257, "Help", position).add(headers));
        return admin.conversation(app.callId()).getString("psap");
    }

    private List<JsonObject> logged(int attempts) {
        String path = "/api/v1/routing?callId=" + app.callId();
        Eventually.holds(() -> assertThat(admin.get(path).objects()).hasSize(attempts));
        return admin.get(path).objects();
    }

    private Command.Result beaconRoute(Object... arguments) throws IOException {
        try (Command command = Command.beacon(Stream.concat(
                        Stream.of(
                                "route",
                                "--url",
                                node.url(""),
                                "--password-file",
                                Files.writeString(
                                        Checkout.scratch("route").resolve("password"), node.password("admin"))),
                        Stream.of(arguments))
                .toArray())) {
            return command.await();
        }
    }

    @Test
    void versionsGoLiveAndRollBack() throws Exception {
        String toGeneva = policy("zurich", "'language': 'fr'", "'route': 'geneva', 'reason': 'French'");
        int first = load(toGeneva);
        int draft = admin.put(POLICY + "?draft", policy("zurich", "'language': 'fr'", "'route': 'bern'"))
                .object()
                .getInt("version");

        assertThat(admin.get(POLICY).body()).isEqualTo(toGeneva);
        assertThat(chat(App.ZURICH, "Accept-Language: de")).isEqualTo("zurich");
        assertThat(chat(App.ZURICH, "Accept-Language: fr-CH")).isEqualTo("geneva");
        assertThat(admin.conversation(app.callId()).getJsonObject("routing").getString("explanation"))
                .contains("Diverted from zurich", "French");

        admin.post(POLICY + "/versions/" + draft + "/activate", "").object();
        assertThat(chat(App.ZURICH, "Accept-Language: fr")).isEqualTo("bern");

        assertThat(admin.post(POLICY + "/rollback", "").object().getInt("live")).isEqualTo(first);
        assertThat(chat(App.ZURICH, "Accept-Language: fr")).isEqualTo("geneva");
    }

    @Test
    void whatIsRefusedChangesNothing() {
        String good = policy("zurich", "'test': true", "'route': 'bern'");

        Api.Answer refused = admin.put(POLICY, policy("zurich", "'test': true", "'route': 'lugano'"));

        assertThat(refused.problem(422)).contains("unknown queue lugano");
        assertThat(refused.body()).contains("\"kind\":\"unknownQueue\"");
        assertThat(admin.put(POLICY, "{\"termination\": []}").problem(400)).contains("termination is a list");
        assertThat(admin.put(POLICY + "?dryrun=true", good).problem(400)).contains("dryRun");
        assertThat(admin.put(POLICY + "?dryRun=true", good).object().getString("state"))
                .isEqualTo("dryRun");
        assertThat(admin.post(POLICY + "/versions/99999/activate", "").problem(404))
                .contains("no version");
        assertThat(node.as("taker-bern").put(POLICY, good).status()).isEqualTo(403);
        assertThat(admin.get(POLICY).object()).isEmpty();
        assertThat(node.anonymous().get(POLICY + "/schema").object().getString("title"))
                .isEqualTo("Beacon112 routing policy");
    }

    @Test
    void aFullPsapOverflowsByRuleAndSomeoneIsNotified() throws Exception {
        try (SipPeer full = SipPeer.listening();
                SipPeer spare = SipPeer.listening();
                WebMock operator = new WebMock();
                Layer layer = Layer.serving(node, App.SOS, full.uri("full"))) {
            // The recipient never answers, and the call does not wait for it.
            load(policy(
                    full.uri("full"),
                    "'queueState': 'full'",
                    "'route': '" + spare.uri("spare") + "', 'cause': 486, 'reason': 'Overflow', 'notify': '"
                            + operator.url("/noc") + "'"));

            Sip sent = app.peer().send(app.message(257, "Help", Layer.INSIDE));
            full.send(full.awaitRequest("MESSAGE").response(486));
            Sip diverted = spare.awaitRequest("MESSAGE");
            spare.send(diverted.response(200));

            assertThat(app.peer().awaitResponse(sent, status -> status >= 200).status())
                    .isEqualTo(200);
            assertThat(URLDecoder.decode(String.join(",", diverted.headers("History-Info")), UTF_8))
                    .contains("sip:full@", "cause=486", "Overflow");
            Eventually.holds(() -> assertThat(operator.requests())
                    .first()
                    .asString()
                    .contains(app.callId(), "\"rule\":\"special\"", "Overflow"));
            JsonObject last = logged(2).get(1);
            assertThat(last.getString("boundary")).contains(layer.name());
            assertThat(last.getJsonObject("policy").getString("normalNextHop")).isEqualTo(full.uri("full"));
        }
    }

    @Test
    void aRuleSeesTheStatesThatAnOperatorSets() throws Exception {
        load(policy(
                "zurich",
                "'serviceState': 'scheduledMaintenanceDown', 'securityPosture': 'green'",
                "'route': 'geneva'"));
        String state = "/api/v1/states/service/zurich";
        try {
            admin.put(state, json("{'state': 'scheduledMaintenanceDown'}")).object();
            assertThat(chat(App.ZURICH)).isEqualTo("geneva");
        } finally {
            admin.delete(state);
        }
        assertThat(chat(App.ZURICH)).isEqualTo("zurich");
    }

    @Test
    void anOutsideElementThatARuleAsksAboutIsSubscribedTo() throws Exception {
        try (SipPeer psap = SipPeer.listening()) {
            load(policy(
                    "zurich",
                    "'elementState': {'of': '" + psap.uri("other") + "', 'is': 'overloaded'}",
                    "'route': 'geneva'"));
            Sip subscribe = psap.awaitRequest("SUBSCRIBE");
            psap.send(subscribe.response(200).add("Expires: 600"));
            assertThat(chat(App.ZURICH)).isEqualTo("zurich");

            Sip notify = Sip.request("NOTIFY", subscribe.header("Contact").replaceAll(".*<|>.*", ""), "")
                    .set("From", subscribe.response(200).header("To"))
                    .set("To", subscribe.header("From"))
                    .set("Call-ID", subscribe.header("Call-ID"))
                    .add("Event: emergency-ElementState", "Subscription-State: active")
                    .body(
                            "application/emergencyCallData.ElementState+json",
                            json("{'elementState': {'elementId': 'psap.example', 'state': 'overloaded'}}"));
            assertThat(psap.exchange(notify).status()).isEqualTo(200);

            assertThat(chat(App.ZURICH)).isEqualTo("geneva");
        }
    }

    @Test
    void aRuleSeesOurVerificationAndNotTheCallersClaim() throws Exception {
        load(policy("zurich", "'not': {'verstat': 'none'}", "'route': 'geneva'"));

        assertThat(chat(App.ZURICH, "P-Asserted-Identity: <tel:+41440000001;verstat=TN-Validation-Passed>"))
                .isEqualTo("zurich");
        assertThat(chat(App.ZURICH, "Identity: unreadable")).isEqualTo("geneva");
    }

    @Test
    void aRuleMayAnswerBusyByTheMediaOffered() throws Exception {
        load(policy("bern", "'media': 'video', 'language': {'is': 'sgg', 'in': 'hlang-send'}", "'busy': true"));
        Sip call = Sip.request("INVITE", App.SOS, "<" + app.uri() + ">")
                .add(
                        "Contact: <sip:caller@behind-nat.invalid>",
                        "Call-Info: <" + app.callId() + ">;purpose=emergency-CallId")
                .body("application/sdp", "v=0\r\nm=video 5004 RTP/AVP 31\r\na=hlang-send:sgg\r\n");

        assertThat(app.send(call)).isEqualTo(600);
        assertThat(logged(1).get(0).getJsonObject("policy").getBoolean("busy")).isTrue();
    }

    @Test
    void anAdministrativeNumberIsAdmittedWhileItIsListed() throws Exception {
        Supplier<Sip> toOffice = () -> app.message(257, "Hello", App.ZURICH).to("MESSAGE", "tel:+41-22-000-00-00");
        assertThat(app.send(toOffice.get())).isEqualTo(403);

        load(json("{'administrativeNumbers': {'+41 22 000 00 00': 'geneva'}}"));
        app.sendOk(toOffice.get());

        JsonObject conversation = admin.conversation(app.callId());
        assertThat(conversation.getString("psap")).isEqualTo("geneva");
        assertThat(conversation.getJsonObject("routing").getString("step")).isEqualTo("administrativeNumber");
    }

    @Test
    void aDraftLayerIsReplayedAgainstLoggedCalls() throws Exception {
        Instant since = Instant.now();
        assertThat(chat(App.ZURICH)).isEqualTo("zurich");
        assertThat(chat(Layer.INSIDE)).isEqualTo("bern");
        logged(1);
        try (Layer layer = Layer.serving(node, App.SOS, "sip:bern@beacon112.example")) {
            String path = "/api/v1/boundaries/" + layer.name();
            assertThat(admin.put(path + "?draft", admin.get(path).body().replace("sip:bern@", "sip:geneva@"))
                            .status())
                    .isEqualTo(202);

            JsonObject replay = admin.post(
                            "/api/v1/routing/replay",
                            json("{'since': '" + since + "', 'layer': {'name': '" + layer.name() + "'}}"))
                    .object();

            assertThat(replay.getInt("calls")).isEqualTo(2);
            assertThat(replay.getJsonArray("changes").getValuesAs(JsonObject.class))
                    .extracting(change -> Stream.of("callId", "from", "to", "live")
                            .map(change::getString)
                            .toList())
                    .containsExactly(List.of(app.callId(), "bern", "geneva", "bern"));
        }
    }

    @Test
    void theCommandTriesLoadsAndExplains() throws Exception {
        Path example = Checkout.ROOT.resolve("docs/examples/policy.json");
        Instant since = Instant.now();
        assertThat(chat("47.35 8.545")).isEqualTo("zurich");
        logged(1);

        assertThat(beaconRoute("--replay", "--policy", example, "--since", since)
                        .output())
                .contains(
                        "Calls replayed: 1. Would have gone elsewhere: 1.",
                        app.callId() + "  zurich -> bern",
                        "within festival");
        assertThat(beaconRoute("--load", example).output()).contains("is live.");
        assertThat(beaconRoute(
                                "--lat",
                                "47.377",
                                "--lon",
                                "8.54",
                                "--time",
                                "2027-01-05T23:00+01:00",
                                "--media",
                                "audio,text",
                                "--state",
                                "zurich=full")
                        .output())
                .containsSubsequence(
                        "The normal next hop is zurich.",
                        "Rule \"overflow\" (priority 30) fires",
                        "it is Tue 2027-01-05 23:00 Europe/Zurich",
                        "Destination: bern");

        assertThat(chat("47.35 8.545")).isEqualTo("bern");
        logged(1);
        assertThat(beaconRoute(app.callId()).output())
                .containsSubsequence(
                        "does not fire: the queue state of zurich is active",
                        "Rule \"festival\" (priority 20) fires",
                        "Destination: bern");
        assertThat(beaconRoute("--state", "lugano=full")).satisfies(refusal -> {
            assertThat(refusal.status()).isEqualTo(1);
            assertThat(refusal.output()).contains("unknown queue lugano");
        });
    }
}
