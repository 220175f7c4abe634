package org.beacon112.it.bcf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Instance;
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
import org.junit.jupiter.params.provider.ValueSource;

/** What the BCF lets in, and what it does not. */
@ExtendWith(ArquillianExtension.class)
class BorderIT {
    private final Instance node = SharedServer.instance();
    private App app;

    @BeforeEach
    void connect() throws Exception {
        app = App.at(node);
    }

    @AfterEach
    void disconnect() throws IOException {
        app.close();
    }

    @ParameterizedTest
    @CsvSource({
        "urn:service:sos, urn:service:sos",
        "URN:Service:SOS.Police, urn:service:sos.police",
        "urn:services:sos, urn:service:sos",
        "sip:112@app.example, urn:service:sos",
        "sip:911@127.0.0.1;user=phone, urn:service:sos",
        "sip:144;phone-context=+41@telco.example;user=phone, urn:service:sos.ambulance",
        "urn:service:sos.ecall.automatic, urn:service:sos.ecall.automatic",
        "tel:112, urn:service:sos",
        "tel:1-1-8;phone-context=+41, urn:service:sos.fire"
    })
    void recognisesAnEmergency(String target, String service) throws Exception {
        app.sendOk(app.message(257, "Help", App.ZURICH).to("MESSAGE", target).set("To", "<" + target + ">"));
        assertThat(node.as("taker-zurich").conversation(app.callId()).getString("service"))
                .isEqualTo(service);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sip:friend@app.example",
                "sip:1120@app.example",
                "tel:+41000000112",
                "urn:service:counseling",
                "sip:zurich@beacon112.example"
            })
    void letsNothingElseIn(String target) throws Exception {
        for (Sip request : List.of(
                app.message(259, "Hello").to("MESSAGE", target).set("To", "<" + target + ">"),
                Sip.request("INVITE", target, "<sip:a@app.example>"))) {
            Sip response = app.peer().exchange(request);
            assertThat(response.status()).isEqualTo(403);
            assertThat(response.header("Warning")).contains("Neither an emergency");
        }
        assertThat(node.as("admin").conversations(app.callId())).isEmpty();
    }

    @Test
    void aListedAdministrativeNumberIsLeftToTheEsrp() throws Exception {
        Sip response = app.peer().exchange(Sip.request("INVITE", "tel:0041-31-000-0025", "<sip:a@app.example>"));
        assertThat(response.status()).as("no policy routes it").isEqualTo(404);
    }

    @Test
    void isNoRelayForACallersOwnRoute() throws Exception {
        try (SipPeer victim = SipPeer.listening()) {
            String route = "Route: <" + victim.uri("x") + ";lr>";
            app.sendOk(app.message(257, "Help", App.ZURICH).add(route));
            app.sendOk(app.message(259, "More").to("MESSAGE", victim.uri("x")));
            Sip bye = Sip.request("BYE", victim.uri("x"), "<sip:a@app.example>")
                    .set("To", "<sip:b@app.example>;tag=1")
                    .add(route);
            assertThat(app.send(bye)).isEqualTo(481);
            assertThat(node.as("taker-zurich").messages(app.callId(), "in", "text"))
                    .containsExactly("Help", "More");
            assertThat(victim.untaken()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"OPTIONS, 200", "SUBSCRIBE, 405", "PUBLISH, 405"})
    void answersOptionsAndNoOtherMethod(String method, int status) throws Exception {
        Sip response = app.peer()
                .exchange(Sip.request(method, "sip:beacon112.example", "<sip:a@app.example>")
                        .add("Event: presence", "Contact: <sip:a@app.example>"));
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.values("Allow")).contains("MESSAGE", "INVITE", "REGISTER", "UPDATE", "INFO");
    }

    @Test
    void loopbackRegistersWithoutAPassword() throws Exception {
        Sip register = Sip.request("REGISTER", "sip:app.example", "<" + app.uri() + ">")
                .set("To", "<" + app.uri() + ">")
                .add("Contact: <sip:abc@x.invalid;transport=ws>;+sip.instance=\"<urn:uuid:1>\";expires=600");
        assertThat(app.peer().exchange(register).headers("Contact"))
                .containsExactly("<sip:abc@x.invalid;transport=ws>;expires=600");
        Sip removed = app.peer()
                .exchange(register.set("CSeq", "2 REGISTER").set("Contact", "*").add("Expires: 0"));
        assertThat(removed.status()).isEqualTo(200);
        assertThat(removed.headers("Contact")).isEmpty();
    }

    @Test
    void aMessageOverTheLimitGets513() throws Exception {
        assertThat(app.send(app.message(257, "x".repeat(1_100_000)))).isEqualTo(513);
        app.reconnect(SipPeer.atBorder(node));
        app.sendOk(app.message(257, "x".repeat(900_000), App.ZURICH));
    }

    @Test
    void aPlainMessageReachesAPsapAndCanBeAnswered() throws Exception {
        String text = "No identifiers " + Sip.token();
        app.sendOk(Sip.request("MESSAGE", "sip:112@app.example", "<" + app.uri() + ">")
                .body("text/plain", text));
        String callId = app.accept(257).callInfo("EmergencyCallData.CallId");
        assertThat(callId).matches("urn:emergency:uid:callid:[a-zA-Z0-9]{10,30}:beacon112.example");
        assertThat(node.as("taker-bern").messages(callId, "in", "text")).containsExactly(text);
    }
}
