package org.beacon112.it.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Pager;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ArquillianExtension.class)
class ProbesIT {
    private static final Pattern SERIES = Pattern.compile("(beacon112_\\w+)(?:\\{(\\w+)=\"(\\w+)\"})?");

    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");
    private final Rounds rounds = new Rounds(admin);

    @Test
    void everyLocalPsapIsTestedUnnoticedAndAnOutsideOneIsLeftAlone() throws Exception {
        try (SipPeer outside = SipPeer.listening();
                Layer layer = Layer.serving(node, App.SOS, outside.uri("unlisted"))) {
            List<String> before = whatOthersSee();

            Map<String, JsonObject> results = rounds.run();

            for (String probe : List.of("bern chat", "bern call", "zurich chat", "zurich call", "geneva call")) {
                assertThat(outcome(results, probe)).as(probe).isEqualTo("passed ");
            }
            assertThat(outcome(results, outside.uri("unlisted") + " call"))
                    .as(layer.name())
                    .matches("skipped .* is not in probes.outside-calls.");
            assertThat(outside.untaken()).allMatch(request -> request.method().equals("OPTIONS"));
            assertThat(whatOthersSee()).isSubsetOf(before);

            String call = requireNonNull(results.get("zurich call")).getString("callId");
            assertTheAlertRulesNameRealSeries();
            assertErasedAfterADay(call);
        }
    }

    @Test
    void aPsapWhoseFailureAFallbackHidesIsPagedForUntilItAnswersAgain() throws Exception {
        try (SipPeer psap = SipPeer.listening(node.port(5057));
                Layer layer = Layer.serving(node, App.SOS, psap.uri("probed"))) {
            String chat = psap.uri("probed") + " chat";
            String page = "Basic cGFnZXI6c2VjcmV0 key=1 %s probe_failed " + psap.uri("probed");
            rounds.start();
            for (int attempt = 0; attempt < 2; attempt++) {
                Sip start = psap.awaitRequest("MESSAGE");
                assertThat(start.target()).as(layer.name()).isEqualTo("urn:service:sos.test");
                psap.send(start.response(500));
            }

            assertThat(outcome(rounds.await(), chat))
                    .isEqualTo("failed Only a fallback took it. It was sent to " + psap.uri("probed") + ", then bern.");
            Eventually.holds(() -> assertThat(Pager.pages()).contains(page.formatted("raised")));
            assertThat(admin.metric("beacon112_alarms_critical{kind=\"probe_failed\"}"))
                    .isPositive();

            rounds.start();
            answerTest(psap);

            assertThat(outcome(rounds.await(), chat)).isEqualTo("passed ");
            Eventually.holds(() -> assertThat(Pager.pages()).contains(page.formatted("cleared")));
        }
    }

    @Test
    void probesSetOffNoNoticeAndARuleThatRefusesEveryoneIsFound() {
        admin.put("/api/v1/policy", """
                {"termination": {
                  "zurich": [{"priority": 0, "then": {"notify": "http://127.0.0.1:%d/", "route": "normalNextHop"}}],
                  "geneva": [{"priority": 0, "then": {"busy": true}}]}}
                """.formatted(node.port(5058))).object();
        try {
            Map<String, JsonObject> results = rounds.run();

            assertThat(outcome(results, "zurich chat")).startsWith("skipped A routing rule would notify");
            assertThat(outcome(results, "geneva call")).startsWith("failed A routing rule answers busy");
            assertThat(outcome(results, "bern chat")).isEqualTo("passed ");
        } finally {
            assertThat(admin.delete("/api/v1/policy").status()).isBetween(200, 299);
        }
        assertThat(outcome(rounds.run(), "geneva call")).isEqualTo("passed ");
    }

    /** The desks' conversations, and the counts of routing. */
    private List<String> whatOthersSee() {
        return Stream.concat(
                        admin.get("/api/v1/conversations").objects().stream()
                                .map(conversation -> conversation.getString("callId"))
                                .filter(callId -> callId.endsWith(":app.invalid")),
                        admin.get("/metrics").body().lines().filter(line -> line.startsWith("beacon112_routed_total")))
                .toList();
    }

    private void assertTheAlertRulesNameRealSeries() throws IOException {
        List<String> real = admin.get("/metrics").body().lines().toList();
        List<MatchResult> named = SERIES.matcher(Files.readString(Checkout.HOME.resolve("monitoring/alerts.yml")))
                .results()
                .toList();
        assertThat(named).hasSizeGreaterThan(8).allSatisfy(series -> {
            // A probe has a series only for the outcome that it had.
            String label = series.group(2) == null
                    ? ""
                    : series.group(2) + "=\"" + series.group(3).replace("busy", "passed") + "\"";
            assertThat(real)
                    .as(series.group())
                    .anyMatch(line -> line.matches(series.group(1) + "[{ ].*") && line.contains(label));
        });
    }

    private void assertErasedAfterADay(String callId) throws Exception {
        try (App other = App.at(node)) {
            other.sendOk(other.message(257, "Someone else's test", App.BERN).to("MESSAGE", "urn:service:sos.test"));
            other.accept(258);
            String kept = "select 'conversation' from conversation where call_id = ?"
                    + " union select 'line' from call_log where call_id = ?"
                    + " union select 'routing' from routing where call_id = ?";
            Function<String, List<String>> traces = id -> Postgis.query(SharedServer.database(), kept, id, id, id);
            Eventually.holds(() -> assertThat(traces.apply(other.callId())).hasSize(3));
            assertThat(traces.apply(callId)).containsExactlyInAnyOrder("conversation", "line");
            for (String ageing : List.of("conversation set closed_at", "call_log set started_at")) {
                Postgis.query(
                        SharedServer.database(),
                        "update " + ageing + " = now() - interval '25 hours' where call_id in (?, ?) returning id",
                        callId,
                        other.callId());
            }

            // A change of any retention sweeps at once.
            for (String value : List.of("\"3000d\"", "null")) {
                byte[] change = ("{\"values\": {\"audit.retention\": " + value + "}}").getBytes(UTF_8);
                admin.send("PATCH", "/api/v1/directory/retention/node", change).object();
            }

            Eventually.holds(() -> assertThat(traces.apply(callId)).isEmpty());
            assertThat(traces.apply(other.callId())).hasSize(3);
        }
    }

    /** As TS 103 698, 6.1.2.10, has a PSAP do. */
    private static void answerTest(SipPeer psap) throws Exception {
        Sip start = psap.awaitRequest("MESSAGE");
        psap.send(start.response(200));
        Sip stop = Sip.request("MESSAGE", start.header("From").replaceAll(".*<|>.*", ""), "<sip:probed@psap.example>")
                .add(
                        "Call-Info: <" + start.callInfo("EmergencyCallData.CallId")
                                + ">;purpose=EmergencyCallData.CallId",
                        "Call-Info: <urn:emergency:uid:msgid:1:psap.example>;purpose=EmergencyCallData.MsgId",
                        "Call-Info: <urn:emergency:uid:msgtype:258:psap.example>;purpose=EmergencyCallData.MsgType",
                        "Reply-To: sip:probed@psap.example")
                .body("text/plain", "Probed PSAP");
        assertThat(psap.exchange(stop).status()).isEqualTo(200);
    }

    private static String outcome(Map<String, JsonObject> results, String probe) {
        JsonObject result = requireNonNull(results.get(probe), probe);
        return result.getString("outcome") + " " + result.getString("detail");
    }
}
