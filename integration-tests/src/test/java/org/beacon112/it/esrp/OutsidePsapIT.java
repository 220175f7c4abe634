package org.beacon112.it.esrp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chats and calls that the ESRP proxies to a PSAP of another make. */
@ExtendWith(ArquillianExtension.class)
class OutsidePsapIT {
    private static final String REPLY_TO = "sip:desk@psap.example";

    private final Instance node = SharedServer.instance();
    private SipPeer psap;
    private Layer layer;
    private App app;

    @BeforeEach
    void connect() throws Exception {
        psap = SipPeer.listening();
        layer = Layer.serving(node, App.SOS, psap.uri("outside"));
        app = App.at(node);
    }

    @AfterEach
    void disconnect() throws IOException {
        layer.close();
        app.close();
        psap.close();
    }

    /** Sends the message, has the PSAP accept it, and returns it as the PSAP saw it. */
    private Sip relay(Sip message) throws Exception {
        Sip sent = app.peer().send(message);
        Sip seen = psap.awaitRequest("MESSAGE");
        psap.send(seen.response(200));
        assertThat(app.peer().awaitResponse(sent, status -> status >= 200).status())
                .isEqualTo(200);
        return seen;
    }

    private Sip invite() {
        return App.located(
                        Sip.request("INVITE", "sip:112@app.example", "<" + app.uri() + ">"),
                        "",
                        App.circle(Layer.INSIDE, 20))
                .add("Contact: <sip:caller@behind-nat.invalid;transport=tcp>");
    }

    private static Sip inDialog(String method, String target, Sip earlier, List<String> routes, int sequence) {
        return Sip.request(method, target.replaceAll("[<>]", ""), "")
                .set("From", earlier.header("From"))
                .set("To", earlier.header("To"))
                .set("Call-ID", earlier.header("Call-ID"))
                .set("CSeq", sequence + " " + method)
                .add(routes.stream().map(route -> "Route: " + route).toArray(String[]::new));
    }

    @Test
    void theRequestIsMarkedAndOtherwiseUnchanged() throws Exception {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(("--a=b\r\nContent-Type:application/pidf+xml\r\n\r\n" + App.circle(Layer.INSIDE, 5)
                        + "\r\n--a=b\r\nContent-Type: application/EmergencyCallData.eCall.MSD\r\n\r\n")
                .getBytes(UTF_8));
        body.writeBytes(new byte[] {0, 2, -1, 0, 13, 10, 0});
        body.writeBytes("\r\n--a=b--".getBytes(UTF_8));
        Sip sent = app.message(257)
                .to("MESSAGE", "sip:117@app.example")
                .body("multipart/mixed; boundary=a=b", body.toByteArray())
                .add(
                        "Geolocation: <https://lis.invalid/1>;loc-src=lis.invalid",
                        "Geolocation: <cid:none@app.example>",
                        "Call-Info: https://data.invalid/1;purpose=EmergencyCallData.eCall.MSD",
                        "Call-Info: <urn:emergency:uid:sourceid:forged0000:x>;purpose=emergency-SourceId, <did:example:1>;purpose=EmergencyCallData.DID",
                        "Resource-Priority: esnet.2");
        Sip seen = relay(sent);

        assertThat(seen.target()).isEqualTo("urn:service:sos.police");
        assertThat(seen.headers("Route")).containsExactly("<" + psap.uri("outside") + ";lr>");
        assertThat(seen.headers("Max-Forwards")).containsExactly("69");
        assertThat(seen.headers("Resource-Priority")).containsExactly("esnet.1");
        assertThat(seen.latin1Body()).isEqualTo(sent.latin1Body());
        assertThat(seen.header("Content-Type")).isEqualTo(sent.header("Content-Type"));
        assertThat(seen.headers("Geolocation")).isEqualTo(sent.headers("Geolocation"));
        assertThat(seen.headers("Call-Info").subList(0, 4))
                .isEqualTo(sent.headers("Call-Info").subList(0, 4));
        assertThat(seen.callInfo("EmergencyCallData.DID")).isEqualTo("did:example:1");
        assertThat(seen.callInfo("emergency-CallId")).isEqualTo(app.callId());
        assertThat(seen.callInfo("emergency-IncidentId"))
                .matches("urn:emergency:uid:incidentid:\\p{Alnum}{10,30}:beacon112.example");
        assertThat(seen.callInfo("emergency-SourceId"))
                .matches("urn:emergency:uid:sourceid:\\p{Alnum}{10,30}:beacon112.example");
    }

    @Test
    void aChatRunsBothWaysAndStaysWithThatPsap() throws Exception {
        Sip start = relay(app.message(257, "Help", Layer.INSIDE));
        try (SipPeer inner = SipPeer.inside(node)) {
            Sip greeting = inner.send(Sip.request("MESSAGE", app.uri(), "<" + REPLY_TO + ">")
                    .add(
                            "Reply-To: " + REPLY_TO,
                            "Call-Info: <" + app.callId() + ">;purpose=EmergencyCallData.CallId",
                            "Call-Info: <urn:emergency:uid:msgtype:257:psap.example>;purpose=EmergencyCallData.MsgType")
                    .body("text/plain", "Outside here"));
            assertThat(app.accept(257).text()).isEqualTo("Outside here");
            assertThat(inner.awaitResponse(greeting, status -> status >= 200).status())
                    .isEqualTo(200);
        }
        Sip moved = relay(app.message(259, "Now in Zurich", App.ZURICH));
        assertThat(moved.target()).isEqualTo(REPLY_TO);
        assertThat(moved.callInfo("emergency-IncidentId")).isEqualTo(start.callInfo("emergency-IncidentId"));
        assertThat(moved.callInfo("emergency-SourceId")).isEqualTo(start.callInfo("emergency-SourceId"));
        assertThat(relay(app.message(259, "x").to("MESSAGE", "sip:victim@elsewhere.example"))
                        .target())
                .isEqualTo(psap.uri("outside"));
        assertThat(node.as("admin").conversations(app.callId())).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCallIsRecordRoutedAndEitherSideCanEndIt(boolean callerEnds) throws Exception {
        Sip sent = app.peer().send(invite());
        Sip seen = psap.awaitRequest("INVITE");
        assertThat(seen.target()).isEqualTo(App.SOS);
        assertThat(seen.callInfo("emergency-CallId")).startsWith("urn:emergency:uid:callid:");
        psap.send(seen.response(180));
        app.peer().awaitResponse(sent, status -> status == 180);
        psap.send(seen.response(200).add("Contact: <" + psap.uri("taker") + ">"));
        Sip ok = app.peer().awaitResponse(sent, status -> status == 200);
        List<String> routes = new ArrayList<>(ok.values("Record-Route"));
        assertThat(routes).isNotEmpty();
        Collections.reverse(routes);
        app.peer().send(inDialog("ACK", ok.header("Contact"), ok, routes, 1));
        psap.awaitRequest("ACK");

        SipPeer ending = callerEnds ? app.peer() : psap;
        SipPeer other = callerEnds ? psap : app.peer();
        Sip bye = ending.send(
                callerEnds
                        ? inDialog("BYE", ok.header("Contact"), ok, routes, 2)
                        : inDialog("BYE", seen.header("Contact"), ok, seen.values("Record-Route"), 1)
                                .set("From", ok.header("To"))
                                .set("To", ok.header("From")));
        other.send(other.awaitRequest("BYE").response(200));
        assertThat(ending.awaitResponse(bye, status -> status >= 200).status()).isEqualTo(200);
    }

    @Test
    void aCancelIsPassedOnAndTriesNoOtherRoute() throws Exception {
        Sip sent = app.peer().send(invite());
        Sip seen = psap.awaitRequest("INVITE");
        psap.send(seen.response(180));
        app.peer().awaitResponse(sent, status -> status == 180);
        Sip cancel = new Sip(
                        sent.startLine(),
                        sent.without("Content-Type").set("CSeq", "1 CANCEL").lines(),
                        "")
                .to("CANCEL", sent.target());
        assertThat(app.send(cancel)).isEqualTo(200);
        psap.send(psap.awaitRequest("CANCEL").response(200));
        psap.send(seen.response(487));
        assertThat(app.peer().awaitResponse(sent, status -> status >= 200).status())
                .isEqualTo(487);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dead", "silent", "486", "503"})
    void aChatThatThePsapDoesNotTakeGoesToTheDefaultRoute(String fault) throws Exception {
        if (fault.equals("dead")) {
            psap.close();
        }
        Sip sent = app.peer().send(app.message(257, "Help", Layer.INSIDE));
        if (fault.matches("\\d+")) {
            psap.send(psap.awaitRequest("MESSAGE").response(Integer.parseInt(fault)));
        }
        assertThat(app.peer().awaitResponse(sent, status -> status >= 200).status())
                .isEqualTo(200);
        assertThat(app.accept(257).text()).contains("Bern");
        app.sendOk(app.message(259, "More"));
        Api bern = node.as("taker-bern");
        assertThat(bern.messages(app.callId(), "in", "text")).containsExactly("Help", "More");
        assertThat(bern.conversation(app.callId()).getJsonObject("routing").getString("explanation"))
                .contains(psap.uri("outside"), fault.equals("486") ? "is full" : "cannot be reached");
    }
}
