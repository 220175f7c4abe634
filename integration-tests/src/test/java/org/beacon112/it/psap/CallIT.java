package org.beacon112.it.psap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.beacon112.it.lis.Held;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Calls at the built-in PSAP, and what comes with them (TS 103 479, 6.1.4; RFC 7852, 8147). */
@ExtendWith(ArquillianExtension.class)
class CallIT {
    private static final String MSD = "EmergencyCallData.eCall.MSD";

    /** Version 3: an ambulance with three occupants at 46.9466 N, 7.4441 E. */
    private static final byte[] AMBULANCE =
            HexFormat.of().parseHex("0324101ea1c614a2873c52aba870010010049b2a9f88045096d4840cc755443801ffc0ef6018");

    private final Instance node = SharedServer.instance();
    private final Api desk = node.as("admin");
    private Phone phone;

    @BeforeEach
    void connect() throws Exception {
        phone = new Phone(SipPeer.atBorder(node));
    }

    @AfterEach
    void disconnect() throws IOException {
        desk.conversations(phone.callId)
                .forEach(call -> desk.post("/api/v1/conversations/" + call.getString("id") + "/close", ""));
        phone.close();
    }

    private static String comment(String text) {
        return "<EmergencyCallData.Comment xmlns='urn:ietf:params:xml:ns:EmergencyCallData:Comment'><Comment>" + text
                + "</Comment></EmergencyCallData.Comment>";
    }

    private JsonObject call() {
        return desk.conversation(phone.callId);
    }

    private Sip invite(String position) {
        return Phone.with(
                phone.invite(App.SOS), Phone.part(Phone.SDP, "sdp@x", phone.terminal.voice()), Phone.place(position));
    }

    private List<Double> latitudes() {
        return call().getJsonArray("locations").getValuesAs(JsonObject.class).stream()
                .map(location -> location.getJsonNumber("lat").doubleValue())
                .toList();
    }

    @Test
    void aCallRingsTakesRefreshesAndTextsIsAnsweredAndHungUp() throws Exception {
        phone.dial(invite(App.ZURICH));
        assertThat(call().toString())
                .contains(
                        "\"psap\":\"zurich\"",
                        "\"state\":\"waiting\"",
                        "\"channel\":\"call\"",
                        "\"media\":\"bridge\"",
                        "\"messages\":[]");
        assertThat(phone.peer
                        .exchange(Phone.with(phone.next("UPDATE"), Phone.place("47.378 8.54")))
                        .status())
                .isEqualTo(200);
        phone.response(180);

        desk.act(phone.callId, "answer", "").object();
        assertThat(phone.answered().text()).containsPattern("m=audio [1-9]");
        Sip again = phone.peer.exchange(Phone.with(
                phone.next("INVITE"),
                Phone.part(Phone.SDP, "sdp@x", phone.terminal.voice()),
                Phone.place("47.379 8.54")));
        assertThat(again.text()).containsPattern("m=audio [1-9]");
        phone.peer.send(phone.acknowledgement());
        assertThat(latitudes()).containsExactly(47.377, 47.378, 47.379);

        assertThat(phone.peer
                        .exchange(phone.next("MESSAGE").body("text/plain", "I cannot speak"))
                        .status())
                .isEqualTo(200);
        desk.reply(phone.callId, "Write to me").object();
        Sip reply = phone.peer.awaitRequest("MESSAGE");
        assertThat(reply.text()).isEqualTo("Write to me");
        assertThat(reply.header("Call-ID")).isEqualTo(again.header("Call-ID"));
        phone.peer.send(reply.response(200));
        assertThat(desk.messages(phone.callId, "in", "text")).containsExactly("I cannot speak");

        assertThat(phone.peer.exchange(phone.next("BYE")).status()).isEqualTo(200);
        Eventually.holds(() -> assertThat(call().getString("closedBy", "")).isEqualTo("caller"));
        assertThat(call()).doesNotContainKey("outcome");
    }

    @Test
    void aCallWithoutAnOfferGetsOursAndTheTakerHangsUp() throws Exception {
        phone.close();
        phone = new Phone(SipPeer.atBorder(node, SipPeer.Transport.UDP));
        phone.dial(phone.invite(App.SOS));
        desk.act(phone.callId, "answer", "").object();
        assertThat(phone.answered().text()).containsPattern("m=audio [1-9]");
        desk.act(phone.callId, "close", "").object();
        phone.peer.send(phone.peer.awaitRequest("BYE").response(200));
    }

    @Test
    void aCancelledCallIsListedAsAbandonedWithItsLocation() throws Exception {
        phone.dial(invite(App.GENEVA));
        phone.cancel();
        Eventually.holds(() -> assertThat(node.as("taker-geneva")
                        .get("/api/v1/conversations?outcome=abandoned&order=newest")
                        .objects())
                .anyMatch(call -> call.getString("callId").equals(phone.callId) && call.containsKey("location")));
        assertThat(desk.act(phone.callId, "answer", "").problem(409)).contains("closed");
    }

    @Test
    void theLissSourcesStandSideBySideAndAmlMovesTheCaller() throws Exception {
        Held.push(node, "tel:" + phone.number, "WireLess", "47.37 8.54", 900);
        phone.dial(phone.invite(App.SOS).add("P-Asserted-Identity: <tel:" + phone.number + ">"));
        assertThat(call().getString("psap")).isEqualTo("zurich");
        assertThat(node.as("provider")
                        .post("/aml/sms?from=" + phone.number.substring(1), "A\"ML=2;lo=47.378,8.542,5.0")
                        .status())
                .isBetween(200, 204);
        Eventually.holds(() -> assertThat(latitudes()).containsExactly(47.37, 47.378));

        Held.push(node, "tel:" + phone.number, "WireLess", "47.36 8.54", 900);
        Eventually.holds(() -> assertThat(latitudes()).containsExactly(47.37, 47.36, 47.378));
        assertThat(call().getJsonObject("location").getString("source")).isEqualTo("AML");
        assertThat(call().getJsonArray("sources").getValuesAs(JsonObject.class))
                .map(source -> source.getString("source") + " " + source.get("lat"))
                .containsExactlyInAnyOrder("WireLess 47.36", "AML 47.378");
    }

    @Test
    void aDivertedCallOfHigherPriorityIsListedFirstWithTheReason() throws Exception {
        phone.dial(invite(App.GENEVA));
        try (Phone urgent = new Phone(SipPeer.inside(node))) {
            urgent.dial(
                    Phone.with(urgent.invite(App.SOS), Phone.place(App.GENEVA))
                            .add(
                                    "Resource-Priority: esnet.4",
                                    "History-Info: <sip:lyon@psap.example?Reason=SIP%3Bcause%3D486%3Btext%3D%22Full%22>;index=1"));
            JsonObject first = node.as("taker-geneva")
                    .get("/api/v1/conversations?order=priority")
                    .objects()
                    .get(0);
            assertThat(first.getString("callId")).isEqualTo(urgent.callId);
            assertThat(first.getJsonObject("routing").getString("explanation"))
                    .endsWith("Diverted from sip:lyon@psap.example (486 Full).");
            urgent.cancel();
        }
    }

    @Test
    void aTestCallIsAnsweredAndEndedWithoutRinging() throws Exception {
        phone.send(Phone.with(
                phone.invite("urn:service:sos.test"),
                Phone.part(Phone.SDP, "sdp@x", phone.terminal.voice()),
                Phone.place(App.ZURICH)));
        assertThat(phone.answered().text()).contains("Zurich", "urn:service:sos.test\r\n47.37700 N");
        phone.peer.send(phone.peer.awaitRequest("BYE").response(200));
        assertThat(desk.conversations(phone.callId)).isEmpty();
    }

    @Test
    void anEcallsMsdIsShownAndAcknowledgedAndADamagedOneIsNot() throws Exception {
        phone.dial(Phone.with(
                phone.invite("urn:service:sos.ecall.automatic").add("Call-Info: <cid:msd@car>;purpose=" + MSD),
                Phone.part(Phone.SDP, "sdp@x", phone.terminal.voice()),
                Phone.part("application/" + MSD, "msd@car", new String(AMBULANCE, ISO_8859_1))));
        JsonObject call = call();
        assertThat(call.getBoolean("isEcall")).isTrue();
        assertThat(call.getJsonObject("ecall").getInt("occupants")).isEqualTo(3);
        assertThat(call.getJsonObject("location").getString("origin")).isEqualTo("msd");
        assertThat(latitudes()).containsExactly(46.9466);

        desk.act(phone.callId, "answer", "").object();
        Sip ok = phone.answered();
        assertThat(ok.text())
                .contains("<ack received=\"true\" ref=\"msd@car\"/>", "m=audio")
                .contains("<" + ok.callInfo("EmergencyCallData.Control").substring("cid:".length()) + ">");

        Sip info = phone.peer.exchange(Phone.with(
                phone.next("INFO").add("Info-Package: " + MSD, "Call-Info: <cid:second@car>;purpose=" + MSD),
                Phone.part("application/" + MSD, "second@car", "\3\44")));
        assertThat(info.text()).contains("<ack received=\"false\" ref=\"second@car\"/>");
        assertThat(call().getJsonArray("faults").toString()).contains("MSD could not be read");
    }

    @Test
    void dataByValueAndByReferenceIsShownAndAnUnlistedHostIsNamedAsAFault() throws Exception {
        HttpServer web = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        web.createContext("/", exchange -> {
            byte[] body = exchange.getRequestURI().getPath().equals("/msd")
                    ? AMBULANCE
                    : comment("Fetched").getBytes(UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        web.start();
        try {
            String url = "http://127.0.0.1:" + web.getAddress().getPort();
            phone.dial(Phone.with(
                    phone.invite(App.SOS)
                            .add(
                                    "Call-Info: <" + url + "/msd>;purpose=" + MSD,
                                    "Call-Info: <" + url + "/comment>;purpose=EmergencyCallData.Comment",
                                    "Call-Info: <https://data.invalid/device>;purpose=EmergencyCallData.DeviceInfo",
                                    "Call-Info: <did:example:123>;purpose=EmergencyCallData.DID"),
                    Phone.part("application/EmergencyCallData.Comment+xml", "c@x", comment("Enclosed"))));
            Eventually.holds(() -> assertThat(call().toString())
                    .contains(
                            "Enclosed",
                            "Fetched",
                            "did:example:123",
                            "ECALLEXAMPLE02020",
                            "Additional data could not be fetched"));
        } finally {
            web.stop(0);
        }
        desk.act(phone.callId, "answer", "").object();
        assertThat(phone.answered().text()).contains("received=\"true\"");
    }
}
