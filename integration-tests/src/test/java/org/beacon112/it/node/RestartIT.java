package org.beacon112.it.node;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.it.calllog.Searches;
import org.beacon112.it.events.Watching;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.beacon112.it.harness.Slow;
import org.beacon112.it.psap.CallAtStop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code ./beacon run} and {@code ./beacon chat} as a user starts them, on each database. */
@Slow
class RestartIT {
    private static final Pattern CALL_ID = Pattern.compile("urn:emergency:uid:callid:[\\w.:-]*\\w");

    /** The embedded database is stopped cleanly in the next test, and a node on PostGIS is killed in {@code KillIT}. */
    @Execution(ExecutionMode.CONCURRENT) // each has nodes of its own, and a start keeps one core busy
    @ParameterizedTest
    @ValueSource(strings = {"embedded", "postgis"})
    void aChatSurvivesAKillOrACleanStop(String database) throws Exception {
        Instance node = Instance.fresh(database);
        Object[] options = database.equals("postgis") ? new Object[] {"--db", Postgis.createDatabase()} : new Object[0];
        try (Command first = Command.run(node, options).awaitReady();
                Command chat = Command.beacon(
                        "chat",
                        "--lat",
                        "47.377",
                        "--lon",
                        "8.54",
                        "--port-offset",
                        node.offset(),
                        "--text",
                        "Hilfe")) {
            assertThat(first.output())
                    .startsWith("Beacon112 ready")
                    .contains(node.url("/").toString(), "credentials.properties")
                    .hasLineCount(1);
            assertThat(PosixFilePermissions.toString(
                            Files.getPosixFilePermissions(node.data().resolve("credentials.properties"))))
                    .isEqualTo("rw-------");
            Matcher printed =
                    CALL_ID.matcher(chat.awaitOutput("Zurich Emergency Centre").output());
            assertThat(printed.find()).isTrue();
            String callId = printed.group();
            Api desk = node.as("taker-zurich");
            desk.reply(callId, "Wo genau?").object();
            chat.awaitOutput("Wo genau?");

            try (App app = App.at(node)) {
                Sip early = app.message(257, "Help", App.GENEVA);
                List<String> acknowledged = talk(node, app, early);
                if (options.length == 0) {
                    first.kill();
                } else {
                    assertThat(first.stop().status()).isZero();
                    // As the release before the call log left it.
                    Postgis.query((String) options[1], "truncate call_log, call_figures");
                    Postgis.query((String) options[1], "delete from installation where name like 'call-log.%'");
                }

                chat.type("In der Küche");
                try (Command second = Command.run(node, options).awaitReady()) {
                    Eventually.holds(() ->
                            assertThat(desk.messages(callId, "in", "text")).containsExactly("Hilfe", "In der Küche"));
                    app.reconnect(SipPeer.atBorder(node));
                    app.sendOk(early);
                    assertThat(app.accept(259).text()).isEqualTo("Not delivered yet");
                    assertThat(node.as("taker-geneva").messages(app.callId(), "in", "text"))
                            .isEqualTo(acknowledged);
                    finish(desk, callId, chat);
                    assertLogged(node, callId, app);
                    if (options.length > 0) {
                        assertLadder(node, callId, "answered");
                    }
                    assertThat(second.stop().status()).isZero();
                }
            }
            assertThat(node.log()).doesNotContain(" ERROR ", " WARN ", "Küche", "47.377");
        }
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void anOutsideChatASignInAPolicyAndADeletedDemoSurviveARestart() throws Exception {
        Instance node = Instance.fresh("outside");
        try (Command first = Command.run(node).awaitReady();
                SipPeer psap = SipPeer.listening();
                App app = App.at(node)) {
            Layer.serving(node, App.SOS, psap.uri("outside"));
            Api admin = node.as("admin");
            assertThat(admin.delete("/api/v1/boundaries/demo").status()).isBetween(200, 299);
            rollBackToANumber(admin);
            admin.put("/DequeueRegistration/v1/Registrations", """
        {"queueUri": "sip:zurich@x", "dequeueUri": "%s", "expirationTime": 600}
        """.formatted(psap.uri("dequeuer")))
                    .object();
            JsonObject queue = admin.put("/api/v1/queues/zurich", "{\"mode\": \"standby\"}")
                    .object();
            Sip plain =
                    Sip.request("MESSAGE", App.SOS, "<sip:plain@app.example>").body("text/plain", "Help");
            app.sendOk(plain);
            Api supervisor = administer(node, admin);
            Api browser = node.signIn("taker-bern");
            Sip start = app.peer().send(app.message(257, "Help", Layer.INSIDE));
            psap.send(psap.awaitRequest("MESSAGE").response(200));
            app.peer().awaitResponse(start, status -> status == 200);
            admin.put("/api/v1/states/service/geneva", "{\"state\": \"unmanned\"}")
                    .object();
            CallAtStop call = new CallAtStop(node);
            try (call;
                    Watching element = new Watching(node, "node", "emergency-ElementState")) {
                element.start(600);
                assertThat(first.stop().status()).isZero();
                call.assertHungUp();
                assertThat(element.last().toString()).contains("terminated;reason=deactivated", "goingDown");
            }

            try (Command second = Command.run(node).awaitReady();
                    App other = App.at(node)) {
                app.reconnect(SipPeer.atBorder(node));
                app.peer().send(app.message(259, "Still here").to("MESSAGE", "sip:desk@psap.example"));
                assertThat(psap.awaitRequest("MESSAGE").text()).isEqualTo("Still here");
                call.assertRemembered();
                assertLadder(node, app.callId(), "delivered");
                assertThat(admin.post("/api/v1/routing/explain", "{\"call\": {\"number\": \"+41220000000\"}}")
                                .object()
                                .getString("destination"))
                        .isEqualTo("geneva");
                assertThat(admin.get("/api/v1/states").object().toString()).containsOnlyOnce("unmanned");
                assertAdministered(admin, supervisor);
                JsonObject restored = admin.get("/api/v1/queues/zurich").object();
                assertThat(restored.getString("mode")).isEqualTo("standby");
                assertThat(restored.getJsonArray("dequeuers"))
                        .hasSameSizeAs(queue.getJsonArray("dequeuers"))
                        .hasSize(2);
                app.sendOk(plain.set("Call-ID", Sip.token()).body("text/plain", "More"));
                assertThat(browser.get("/api/v1/conversations").objects())
                        .singleElement()
                        .satisfies(one -> assertThat(one.getInt("received")).isEqualTo(2));
                other.start(App.ZURICH);
                assertThat(browser.conversation(other.callId()).getString("psap"))
                        .isEqualTo("bern");
                assertThat(second.stop().status()).isZero();
            }
        }
    }

    /** Returns a new user of a new PSAP. */
    private static Api administer(Instance node, Api admin) {
        admin.post("/api/v1/directory/psaps", "{\"id\": \"chur\", \"values\": {\"name\": \"Chur\"}}")
                .object();
        admin.put("/api/v1/queues/chur", "{\"mode\": \"disabled\"}").object();
        assertThat(admin.delete("/api/v1/canned-phrases/standard-1").status()).isEqualTo(204);
        String password = admin.post(
                        "/api/v1/users", "{\"name\": \"night\", \"role\": \"supervisor\", \"psap\": \"chur\"}")
                .object()
                .getString("password");
        return node.anonymous().withBasic("night", password);
    }

    private static void assertAdministered(Api admin, Api supervisor) {
        assertThat(supervisor.get("/api/v1/queues/chur").object().getString("mode"))
                .isEqualTo("disabled");
        assertThat(supervisor.get("/api/v1/canned-phrases").body())
                .contains("standard-2")
                .doesNotContain("Where exactly");
        assertThat(admin.get("/api/v1/audit?kind=change&q=CHUR").objects()).hasSize(3);
    }

    private static List<String> talk(Instance node, App app, Sip start) throws Exception {
        app.sendOk(start);
        app.accept(257);
        node.as("taker-geneva").reply(app.callId(), "Not delivered yet").object();
        List<String> acknowledged = new ArrayList<>(List.of("Help"));
        for (int i = 0; i < 30; i++) {
            app.sendOk(app.message(259, "Message " + i));
            acknowledged.add("Message " + i);
        }
        return acknowledged;
    }

    private static void assertLogged(Instance node, String first, App second) {
        Searches log = new Searches(node.as("admin"));
        log.awaitOutcomes(first, "answered");
        Eventually.holds(() -> assertThat(log.callIds("")).containsExactly(second.callId(), first));
        String next = log.api().get("/api/v1/call-log?limit=1").object().getString("next");
        assertThat(log.callIds("after=" + next)).containsExactly(first);
        assertThat(log.callIds("psap=zurich&step=location")).containsExactly(first);
        assertThat(log.callIds("caller=" + second.uri())).containsExactly(second.callId());
        assertThat(log.api()
                        .get("/api/v1/statistics")
                        .object()
                        .getJsonObject("total")
                        .getInt("calls"))
                .isEqualTo(2);
    }

    /** Ladders are written behind, so only a clean stop is sure to keep them. */
    private static void assertLadder(Instance node, String callId, String outcome) {
        Searches log = new Searches(node.as("admin"));
        JsonObject line = log.awaitOutcomes(callId, outcome);
        assertThat(log.ladder(line)).startsWith("in border MESSAGE");
        assertThat(log.record(line).getJsonObject("ladder").toString()).contains("msgtype:257");
    }

    private static void finish(Api desk, String callId, Command chat) {
        desk.reply(callId, "Wir kommen.").object();
        chat.awaitOutput("Wir kommen.");
        JsonObject conversation = desk.conversation(callId);
        assertThat(conversation.getString("state")).isEqualTo("active");
        assertThat(conversation
                        .getJsonArray("locations")
                        .getJsonObject(0)
                        .getJsonNumber("lat")
                        .doubleValue())
                .isEqualTo(47.377);
        assertThat(desk.messages(callId, "out", "messageId")).containsExactly("1", "2", "3");
        desk.act(callId, "close", "").object();
        assertThat(chat.await().status()).isZero();
    }

    private static void rollBackToANumber(Api admin) {
        admin.put("/api/v1/policy", "{\"administrativeNumbers\": {\"+41220000000\": \"geneva\"}}")
                .object();
        admin.put("/api/v1/policy", "{}").object();
        admin.post("/api/v1/policy/rollback", "").object();
    }
}
