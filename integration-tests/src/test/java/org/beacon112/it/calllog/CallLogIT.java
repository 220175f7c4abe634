package org.beacon112.it.calllog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.it.calllog.Searches.encoded;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The call log, its figures and the alarms, fed by real SIP. */
@ExtendWith(ArquillianExtension.class)
class CallLogIT {
    private final Instance node = SharedServer.instance();
    private final Api auditor = node.as("auditor");
    private final Searches log = new Searches(auditor);
    private final String number = "+4178" + (1_000_000 + new Random().nextInt(9_000_000));

    @Test
    void aChatIsFoundByEachFilterAndShowsItsRoutingTranscriptAndLadder() throws Exception {
        String name = "Zoë " + Sip.token();
        Instant before = Instant.now().minusSeconds(1);
        try (App app = App.at(node)) {
            app.sendOk(app.message(257, "A private matter", App.ZURICH)
                    .set("From", "\"" + name + "\" <" + app.uri().replace("@", ":hunter2@") + ">;tag=1")
                    .add(
                            "P-Asserted-Identity: <tel:" + number + ">",
                            "Authorization: Digest response=\"hunter2\"",
                            "Call-Info: <https://data.invalid/hunter2>;purpose=info"));
            app.accept(257);
            log.awaitOutcomes(app.callId(), "waiting");
            node.as("taker-zurich").act(app.callId(), "answer", "").object();
            JsonObject line = log.awaitOutcomes(app.callId(), "answered");

            assertThat(line.getString("taker")).isEqualTo("taker-zurich");
            String national = "0" + number.substring(3, 5) + " " + number.substring(5);
            for (String caller :
                    List.of(number, national, app.uri(), app.uri().substring(4, 16), name.toUpperCase(Locale.ROOT))) {
                assertThat(log.callIds("caller=" + encoded(caller))).as(caller).containsExactly(app.callId());
            }
            String mine = "caller=" + encoded(number) + "&";
            assertThat(log.callIds(
                            "psap=zurich&service=urn:service:sos&step=location&outcome=answered&since=" + before))
                    .contains(app.callId());
            for (String other : List.of(
                    "psap=bern",
                    "service=urn:service:sos.fire",
                    "step=defaultRoute",
                    "outcome=abandoned",
                    "test=true",
                    "until=" + before)) {
                assertThat(log.callIds(mine + other)).as(other).isEmpty();
            }
            JsonObject record = log.record(line);
            assertThat(record.getJsonArray("routing").toString()).contains("It goes to zurich");
            assertThat(record.getJsonArray("conversations").toString()).contains("A private matter");
            Eventually.holds(() -> assertThat(log.ladder(line))
                    .containsSubsequence("in border MESSAGE", "out border 200")
                    .containsSubsequence("out border MESSAGE", "in border 200"));
            assertThat(log.record(line).getJsonObject("ladder").toString())
                    .contains(number, app.callId())
                    .doesNotContain("hunter2", "private", "47.377");

            Api elsewhere = node.as("supervisor-bern");
            assertThat(new Searches(elsewhere).callIds(mine)).isEmpty();
            elsewhere.get("/api/v1/call-log/" + line.getString("id")).problem(404);
            elsewhere.get("/api/v1/call-log/export?psap=zurich").problem(403);
            elsewhere.get("/api/v1/statistics?psap=zurich").problem(403);
            assertThat(auditor.get("/api/v1/audit?kind=read&subject=" + line.getString("id"))
                            .objects())
                    .isNotEmpty();
            app.sendOk(app.message(258));
        }
    }

    @Test
    void callsToAnOutsidePsapAreLoggedAndCountedButTestsAreNot() throws Exception {
        try (SipPeer psap = SipPeer.listening();
                Layer layer = Layer.serving(node, App.SOS, psap.uri("outside"));
                SipPeer phone = SipPeer.atBorder(node)) {
            Sip invite = phone.send(invite(App.SOS));
            Sip offered = psap.awaitRequest("INVITE");
            psap.send(offered.response(180));
            psap.send(offered.response(200).add("Contact: <" + psap.uri("outside") + ">"));
            phone.awaitResponse(invite, status -> status == 200);

            Sip second = phone.send(invite(App.SOS));
            Sip ringing = psap.awaitRequest("INVITE");
            psap.send(ringing.response(180));
            phone.awaitResponse(second, status -> status == 180);
            phone.exchange(new Sip(second.startLine(), second.lines(), "")
                    .to("CANCEL", second.target())
                    .set("CSeq", "1 CANCEL"));
            psap.send(psap.awaitRequest("CANCEL").response(200));
            psap.send(ringing.response(487));

            phone.send(invite("urn:service:sos.test"));
            Sip test = psap.awaitRequest("INVITE");
            psap.send(test.response(603));

            JsonObject answered = log.awaitOutcomes(offered.callInfo("emergency-CallId"), "answered");
            log.awaitOutcomes(ringing.callInfo("emergency-CallId"), "abandoned");
            assertThat(log.awaitOutcomes(test.callInfo("emergency-CallId"), "refused")
                            .getInt("status"))
                    .isEqualTo(603);
            assertThat(answered.getString("psap")).as(layer.name()).isEqualTo(psap.uri("outside"));
            assertThat(log.ladder(answered))
                    .containsSubsequence(
                            "in border INVITE", "out inner INVITE", "in inner 180", "out border 180", "out border 200");
            JsonObject total = auditor.get(
                            "/api/v1/statistics?zone=Asia/Kathmandu&psap=" + encoded(psap.uri("outside")))
                    .object()
                    .getJsonObject("total");
            assertThat(total.getInt("calls")).isEqualTo(2);
            assertThat(total.getJsonNumber("within15Share").doubleValue()).isEqualTo(0.5);
            assertThat(total.getJsonNumber("abandonedShare").doubleValue()).isEqualTo(0.5);
        }
    }

    @Test
    void aNextHopThatIsDownRaisesAnAlarmAndItsCallIsLoggedAtBothPlaces() throws Exception {
        String uri;
        try (SipPeer gone = SipPeer.listening()) {
            uri = gone.uri("gone");
        }
        try (Layer layer = Layer.serving(node, App.SOS, uri);
                App app = App.at(node)) {
            app.start(Layer.INSIDE);
            app.sendOk(app.message(258));

            JsonObject local = log.awaitOutcomes(app.callId(), "diverted", "abandoned");
            assertThat(local.getString("step")).as(layer.name()).isEqualTo("defaultRoute");
            Eventually.holds(() -> assertThat(auditor.get("/api/v1/overview")
                            .object()
                            .getJsonArray("alarms")
                            .getValuesAs(JsonObject.class))
                    .anyMatch(alarm -> alarm.getString("kind").equals("nextHopDown")
                            && alarm.getString("subject").equals(uri)));
            assertThat(auditor.metric("beacon112_alarms{kind=\"next_hop_down\"}"))
                    .isPositive();
        }
    }

    @Test
    void pagesMissAndRepeatNothingAndExportsKeepFormulasAsText() throws Exception {
        List<String> callIds = new ArrayList<>();
        for (String name : List.of("=1+1", " @SUM(A1)", "a;-2", "x\\\",=3", "Jean-Luc")) {
            try (App app = App.at(node)) {
                app.sendOk(app.message(257, "Help", App.GENEVA)
                        .set("From", "\"" + name + "\" <tel:" + number + ">;tag=1"));
                app.sendOk(app.message(258).set("From", "<tel:" + number + ">;tag=1"));
                callIds.add(0, app.callId());
            }
        }
        String mine = "caller=" + encoded(number);
        Eventually.holds(
                () -> assertThat(log.callIds(mine + "&outcome=abandoned")).isEqualTo(callIds));

        List<String> paged = new ArrayList<>();
        String after = "";
        do {
            JsonObject page = auditor.get("/api/v1/call-log?limit=2&" + mine + "&after=" + after)
                    .object();
            page.getJsonArray("items")
                    .forEach(line -> paged.add(line.asJsonObject().getString("callId")));
            after = page.getString("next", "");
        } while (!after.isEmpty());
        assertThat(paged).isEqualTo(callIds);

        assertThat(auditor.get("/api/v1/call-log/export?" + mine).body())
                .startsWith("\uFEFFat,callId,")
                .contains(",\"'=1+1\",", "@SUM(A1)\",", ",\"a;'-2\",", ",\"x\"\",=3\",", ",\"Jean-Luc\",")
                .doesNotContainPattern(",\" ?@SUM")
                .hasLineCount(6);
        assertThat(auditor.get("/api/v1/call-log/export?format=json&limit=3&" + mine)
                        .objects())
                .isEqualTo(log.lines(mine + "&limit=3"));
    }

    @Test
    void linesAndLaddersAreErasedWhenTheirRetentionIsShortened() {
        String database = SharedServer.database();
        String callId = "urn:emergency:uid:callid:" + Sip.token();
        Postgis.query(database, """
                insert into call_log (id, version, started_at, call_id, caller_uri, uri_key, service, channel, test, psap, outcome)
                values (gen_random_uuid(), 0, now() - interval '20 days', ?, '', '', '', 'CALL', true, '', 'CLOSED')""", callId);
        Postgis.query(database, "insert into sip_ladder values (-1, now() - interval '20 days', ?, '', 0)", callId);
        assertThat(log.callIds("callId=" + callId)).hasSize(1);
        try {
            retain("\"19d\"");
            Eventually.holds(() -> {
                assertThat(log.callIds("callId=" + callId)).isEmpty();
                assertThat(Postgis.query(database, "select id from sip_ladder where id = -1"))
                        .isEmpty();
            });
        } finally {
            retain("null");
        }
    }

    @Test
    void aBadSearchIsToldWhatIsWrong() {
        Map.of(
                        "call-log?calller=1", "no parameter \"calller\"",
                        "call-log?since=yesterday", "since must be a time",
                        "call-log?outcome=fine", "outcome must be one of waiting",
                        "call-log?limit=501", "from 1 to 500",
                        "call-log?after=1", "after must be",
                        "call-log/export?format=xls", "csv, json",
                        "statistics?zone=Mars", "zone must be",
                        "statistics?since=1999-01-01T00:00Z", "at most 750 days")
                .forEach((path, cause) ->
                        assertThat(auditor.get("/api/v1/" + path).problem(400)).contains(cause));
        assertThat(log.lines("caller=%00%25_'&psap=%00&callId=%00")).isEmpty();
    }

    private void retain(String json) {
        String change = "{\"values\": {\"esrp.log-retention\": " + json + "}}";
        node.as("admin")
                .send("PATCH", "/api/v1/directory/retention/node", change.getBytes(UTF_8))
                .object();
    }

    private Sip invite(String service) {
        return App.located(Sip.request("INVITE", service, "<tel:" + number + ">"), "", App.circle(Layer.INSIDE, 20))
                .add("Contact: <sip:caller@behind-nat.invalid;transport=tcp>");
    }
}
