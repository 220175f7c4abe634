package org.beacon112.it.bcf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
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

/** What passes the border between a caller and a PSAP of another make, and what does not. */
@ExtendWith(ArquillianExtension.class)
class HidingIT {
    private final Instance node = SharedServer.instance();
    private final String inner = ":" + node.port(Instance.INNER);
    private SipPeer psap;
    private Layer layer;

    @BeforeEach
    void connect() throws IOException {
        psap = SipPeer.listening();
        layer = Layer.serving(node, App.SOS, psap.uri("outside"));
    }

    @AfterEach
    void disconnect() throws IOException {
        layer.close();
        psap.close();
    }

    @Test
    void aCallShowsNoInnerAddressAndItsDialogIsPolicedToo() throws Exception {
        try (App app = App.at(node)) {
            Calls.Seen seen = Calls.run(
                    app,
                    psap,
                    "Resource-Priority: esnet.2",
                    "P-Asserted-Identity: <tel:+411;verstat=TN-Validation-Passed>");
            assertThat(seen.byCaller()).doesNotContain(inner, Calls.port(psap), "10.9.8.7", "pbx01", "History-Info");
            assertThat(seen.infoAtPsap().headers("Resource-Priority")).containsExactly("esnet.1");
            assertThat(seen.infoAtPsap().headers("P-Asserted-Identity")).containsExactly("<tel:+411>");
        }
    }

    @Test
    void aChatShowsNoInnerAddressAndStillReachesThePsapsOwnUri() throws Exception {
        String desk = psap.uri("desk7");
        try (App app = new App(SipPeer.secure(node.port(Instance.BORDER_TLS), node.tls("provider")))) {
            app.peer().send(app.message(257, "Help", Layer.INSIDE));
            Sip start = psap.awaitRequest("MESSAGE");
            psap.send(start.response(200));
            assertThat(start.header("Beacon112-Provider"))
                    .as("known by its certificate")
                    .isEqualTo("demo");

            Sip greeting = psap.send(
                    Sip.request("MESSAGE", app.uri(), "<" + desk + ">")
                            .set("Call-ID", "1@10.9.8.7")
                            .add(
                                    "Reply-To: " + desk,
                                    "Call-Info: <" + app.callId() + ">;purpose=EmergencyCallData.CallId",
                                    "Call-Info: <urn:emergency:uid:msgtype:257:psap.example>;purpose=EmergencyCallData.MsgType"));
            Sip shown = app.accept(257);
            assertThat(shown.toString()).doesNotContain(inner, Calls.port(psap), "10.9.8.7", "behind-nat");
            assertThat(shown.header("From")).startsWith("<" + shown.header("Reply-To") + ">");
            assertThat(psap.awaitResponse(greeting, status -> status == 200).header("From"))
                    .isEqualTo(greeting.header("From"));

            app.peer().send(app.message(259, "More"));
            Sip more = psap.awaitRequest("MESSAGE");
            psap.send(more.response(200));
            assertThat(more.target()).isEqualTo("sip:desk7@127.0.0.1" + Calls.port(psap));
        }
    }
}
