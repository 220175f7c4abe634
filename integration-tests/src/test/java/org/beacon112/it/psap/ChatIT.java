package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** LMPE between an app and the built-in PSAP (TS 103 698, 6.2.2 to 6.2.5). */
@ExtendWith(ArquillianExtension.class)
class ChatIT {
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

    private JsonObject conversation() {
        return desk.conversation(app.callId());
    }

    private List<Double> latitudes() {
        return conversation()
                .getJsonArray("locations")
                .getValuesAs((JsonObject fix) -> fix.getJsonNumber("lat").doubleValue());
    }

    @ParameterizedTest
    @EnumSource
    void runsFromStartToCloseOverTheCallersOwnConnection(SipPeer.Transport transport) throws Exception {
        app.reconnect(SipPeer.atBorder(node, transport));
        Sip greeting = app.start(App.ZURICH);
        assertThat(greeting.target()).isEqualTo(app.uri());
        assertThat(greeting.header("Reply-To")).isEqualTo("sip:zurich@127.0.0.1:" + node.port(Instance.BORDER));
        assertThat(greeting.header("Content-Type")).isEqualTo("text/plain; charset=utf-8");
        assertThat(greeting.text()).contains("Zurich");
        assertThat(ZonedDateTime.parse(greeting.header("Date"), DateTimeFormatter.RFC_1123_DATE_TIME)
                        .toInstant())
                .isBetween(Instant.now().minusSeconds(600), Instant.now());
        assertThat(greeting.callInfo("EmergencyCallData.CallId")).isEqualTo(app.callId());
        assertThat(greeting.callInfo("EmergencyCallData.MsgId"))
                .isEqualTo("urn:emergency:uid:msgid:1:beacon112.example");
        assertThat(conversation().getString("state")).isEqualTo("waiting");

        assertThat(desk.act(app.callId(), "answer", "").object().getString("state"))
                .isEqualTo("active");
        app.sendOk(app.message(259, "Es brennt in der Küche 🔥\r\n\r\nbitte schnell"));
        desk.reply(app.callId(), "Hilfe ist unterwegs 🚒").object();
        Sip reply = app.accept(259);
        assertThat(reply.text()).isEqualTo("Hilfe ist unterwegs 🚒");
        assertThat(reply.callInfo("EmergencyCallData.MsgId")).contains(":msgid:2:");

        assertThat(desk.act(app.callId(), "close", "").object().getString("closedBy"))
                .isEqualTo("taker");
        assertThat(app.accept(258).callInfo("EmergencyCallData.MsgId")).contains(":msgid:3:");
        assertThat(desk.messages(app.callId(), "in", "text"))
                .containsExactly("Help", "Es brennt in der Küche 🔥\r\n\r\nbitte schnell");
        Eventually.holds(() -> assertThat(desk.messages(app.callId(), "out", "delivery"))
                .containsExactly("delivered", "delivered", "delivered"));
    }

    @Test
    void theGreetingFollowsThe200() throws Exception {
        app.peer().send(app.message(257, "Help", App.ZURICH));
        Eventually.holds(() ->
                assertThat(app.peer().untaken()).extracting(Sip::isResponse).containsExactly(true, false));
    }

    @ParameterizedTest
    @CsvSource({
        "urn:emergency:uid, urn:emergency:service:uid, EmergencyCallData., 257, 257",
        "urn:dec112:uid, urn:dec112:uid, dec112-, 29, 17"
    })
    void answersInTheCallersSpelling(String callPrefix, String prefix, String purpose, int start, int answer)
            throws Exception {
        String callId = callPrefix + ":callid:" + Sip.token() + ":app.example";
        app.sendOk(app.message(257, "Help", App.ZURICH)
                .without("Call-Info")
                .add(
                        "Call-Info: <" + callId + ">; purpose=" + purpose + "CallId",
                        "Call-Info: <" + prefix + ":msgtype:" + start + ":app.example>; purpose=" + purpose
                                + "MsgType"));
        assertThat(app.accept(answer).headers("Call-Info"))
                .containsExactly(
                        "<" + callId + ">;purpose=" + purpose + "CallId",
                        "<" + prefix + ":msgid:1:beacon112.example>;purpose=" + purpose + "MsgId",
                        "<" + prefix + ":msgtype:" + answer + ":beacon112.example>;purpose=" + purpose + "MsgType");
    }

    @Test
    void staysWithItsPsapWhileTheTrailGrows() throws Exception {
        app.start(App.ZURICH);
        app.sendOk(app.message(260, "", App.ZURICH));
        app.sendOk(app.message(260).body("application/pidf+xml", App.circle(App.BERN, 50)));
        app.sendOk(app.message(260).body("multipart/mixed; boundary=empty", ""));
        app.sendOk(app.message(259, "Now in Geneva", App.GENEVA).to("MESSAGE", App.SOS));
        assertThat(latitudes()).containsExactly(47.377, 46.948, 46.204);
        assertThat(desk.messages(app.callId(), "in", "text")).containsExactly("Help", "Now in Geneva");
        assertThat(node.as("admin").conversations(app.callId())).hasSize(1);
        assertThat(Postgis.query(
                        SharedServer.database(),
                        "select ST_AsEWKT(centre) || ' ' || round(sqrt(ST_Area(area::geography) / pi())) from location"
                                + " where conversation_id::text = ? order by seq",
                        conversation().getString("id")))
                .containsExactly(
                        "SRID=4326;POINT(8.54 47.377) 20",
                        "SRID=4326;POINT(7.447 46.948) 50",
                        "SRID=4326;POINT(6.143 46.204) 20");
    }

    @Test
    void aRepeatedMessageIsStoredOnce() throws Exception {
        Sip start = app.message(257, "Help", App.ZURICH);
        Sip text = app.message(259, "Again");
        for (Sip message : List.of(start, start, text, text, start)) {
            app.sendOk(message.set("Call-ID", Sip.token()));
        }
        app.sendOk(text.body("text/plain", "Another text under the same id"));
        app.sendOk(app.message(259, "Again"));
        assertThat(desk.messages(app.callId(), "in", "text"))
                .containsExactly("Help", "Again", "Another text under the same id", "Again");
        assertThat(desk.messages(app.callId(), "out", "kind")).containsExactly("start");
    }

    @Test
    void followsAChangingFromAndKeepsTheAssertedIdentity() throws Exception {
        String identity = "P-Asserted-Identity: \"A & B\" <sip:+41000000001@telco.example>,\r\n <tel:+41000000001>";
        app.sendOk(app.message(257, "Help", App.ZURICH).add(identity));
        app.accept(257);
        app.reconnect(SipPeer.atBorder(node));
        app.sendOk(app.message(260)
                .set("From", "<sip:other@standby.example>;tag=1")
                .add("P-Asserted-Identity: <tel:+41000000001>"));
        desk.reply(app.callId(), "Still there?").object();
        assertThat(app.accept(259).target()).isEqualTo("sip:other@standby.example");
        assertThat(conversation().getJsonObject("caller").getString("identity"))
                .isEqualTo("sip:+41000000001@telco.example tel:+41000000001");
    }

    @Test
    void anotherIdentityCannotTakeTheChatOver() throws Exception {
        app.sendOk(app.message(257, "Help", App.ZURICH).add("P-Asserted-Identity: <tel:+41000000001>"));
        app.accept(257);
        try (SipPeer other = SipPeer.atBorder(node)) {
            Sip foreign = app.message(259, "It is over").add("P-Asserted-Identity: <tel:+41000000002>");
            assertThat(other.exchange(foreign).status()).isEqualTo(403);
            desk.reply(app.callId(), "Hello").object();
            assertThat(app.accept(259).text()).isEqualTo("Hello");

            assertThat(other.exchange(foreign.to("MESSAGE", App.SOS)).status()).isEqualTo(200);
            assertThat(node.as("admin").conversations(app.callId())).hasSize(2);
            assertThat(desk.messages(app.callId(), "in", "text")).containsExactly("Help");
        }
    }

    @Test
    void inactiveAndStopShowAtTheDesk() throws Exception {
        app.start(App.ZURICH);
        app.sendOk(app.message(388));
        assertThat(conversation().getString("presence")).isEqualTo("inactive");
        app.sendOk(app.message(260));
        assertThat(conversation().getString("presence")).isEqualTo("present");
        app.sendOk(app.message(258, "Closed by the user"));
        assertThat(conversation().getString("closedBy")).isEqualTo("caller");
        assertThat(desk.reply(app.callId(), "Too late").problem(409)).contains("closed");
        assertThat(app.send(app.message(260))).isEqualTo(481);
    }

    @Test
    void wordsThatCrossTheStopOpenANewConversation() throws Exception {
        app.start(App.ZURICH);
        desk.act(app.callId(), "close", "").object();
        app.sendOk(app.message(259, "Wait, it is getting worse"));
        assertThat(desk.conversations(app.callId()))
                .extracting(one -> one.getString("state") + " " + one.getString("preview"))
                .containsExactly("closed Help", "waiting Wait, it is getting worse");
    }

    @Test
    void aRefusedMessageIsShownAsSuchAndSentAgainUnderItsId() throws Exception {
        app.start(App.ZURICH);
        desk.reply(app.callId(), "First").object();
        desk.reply(app.callId(), "Second").object();
        Sip refused = app.await(259);
        app.peer().send(refused.response(480));
        Eventually.holds(() -> assertThat(desk.messages(app.callId(), "out", "delivery"))
                .containsExactly("delivered", "retrying", "retrying"));
        assertThat(conversation().getInt("undelivered")).isEqualTo(2);
        assertThat(app.accept(259).headers("Call-Info")).isEqualTo(refused.headers("Call-Info"));
        assertThat(app.accept(259).text()).isEqualTo("Second");
        Eventually.holds(() -> assertThat(conversation().getInt("undelivered")).isZero());
    }

    @Test
    void aCallerWhoRegistersAnewGetsWhatWasUndelivered() throws Exception {
        app.start(App.ZURICH);
        Eventually.holds(
                () -> assertThat(desk.messages(app.callId(), "out", "delivery")).containsExactly("delivered"));
        app.reconnect(SipPeer.atBorder(node));
        desk.reply(app.callId(), "Are you there?").object();
        Eventually.holds(() -> assertThat(conversation().getInt("undelivered")).isOne());
        app.sendOk(Sip.request("REGISTER", "sip:app.example", "<" + app.uri() + ">")
                .set("To", "<" + app.uri() + ">")
                .add("Contact: <sip:x@y.invalid>"));
        assertThat(app.accept(259).text()).isEqualTo("Are you there?");
    }

    @Test
    void aProviderWhoseConnectionClosedIsReachedAtItsOwnPort() throws Exception {
        try (SipPeer provider = SipPeer.listening()) {
            app.sendOk(app.message(257, "Help", App.ZURICH).set("From", "<" + provider.uri("caller") + ">;tag=1"));
            app.accept(257);
            Eventually.holds(() ->
                    assertThat(desk.messages(app.callId(), "out", "delivery")).containsExactly("delivered"));
            app.reconnect(provider);
            desk.reply(app.callId(), "Hello").object();
            assertThat(app.accept(259).target()).isEqualTo(provider.uri("caller"));
        }
    }

    @Test
    void nothingInAMessageIsLost() throws Exception {
        app.start(App.ZURICH);
        app.sendOk(app.message(259, "a\0b'); drop table message; --"));
        app.sendOk(app.message(259).body("image/png", new byte[] {0, 1, -1}));
        app.sendOk(app.message(448, "for the application alone"));
        assertThat(desk.messages(app.callId(), "in", "text"))
                .containsExactly("Help", "a\uFFFDb'); drop table message; --", "");
        assertThat(conversation()
                        .getJsonArray("messages")
                        .getJsonObject(3)
                        .getJsonArray("attachments")
                        .getString(0))
                .isEqualTo("image/png");
        assertThat(Postgis.query(
                        SharedServer.database(),
                        "select content from message_body where conversation_id::text = ?",
                        conversation().getString("id")))
                .containsExactly("\\x0001ff");
    }

    @ParameterizedTest
    @ValueSource(strings = {"urn:service:sos.test", "urn:service:sos.fire.test", "urn:service:test.sos"})
    void aTestChatIsAnsweredClosedAndLimited(String service) throws Exception {
        Sip start = app.message(257, "Test", App.ZURICH).to("MESSAGE", service);
        app.sendOk(start);
        assertThat(app.accept(258).text())
                .startsWith("Zurich Emergency Centre\r\n" + service + "\r\n")
                .contains("47.377", "8.54");
        app.sendOk(start.set("Call-ID", Sip.token()));
        assertThat(desk.conversations(app.callId())).isEmpty();

        try (App again = App.at(node)) {
            String from = start.header("From");
            assertThat(again.send(again.message(257, "Test", App.ZURICH)
                            .to("MESSAGE", service)
                            .set("From", from)))
                    .isEqualTo(486);
            assertThat(again.send(again.message(257, "Real", App.ZURICH).set("From", from)))
                    .isEqualTo(200);
        }
    }
}
