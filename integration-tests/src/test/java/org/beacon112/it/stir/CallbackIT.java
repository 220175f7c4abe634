package org.beacon112.it.stir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Neighbour;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The OCIF, between a PSAP on the inner port and a caller or provider outside. */
@ExtendWith(ArquillianExtension.class)
class CallbackIT {
    private static final String PSAP = "<sip:+41310005036@psap.example>";

    private final Instance node = SharedServer.instance();
    private final Tokens tokens = new Tokens(node.data().resolve("tls"));

    @Test
    void aCallbackLeavesMarkedAndSignedAndItsDialogWorks() throws Exception {
        try (SipPeer psap = SipPeer.inside(node);
                SipPeer caller = SipPeer.listening()) {
            Sip sent = psap.send(invite(caller.uri("+41790005036")).add("Resource-Priority: esnet.2"));
            Sip invite = caller.awaitRequest("INVITE");

            assertThat(invite.headers("Priority")).containsExactly("psap-callback");
            assertThat(invite.headers("Resource-Priority")).containsExactly("esnet.0");
            assertThat(invite.header("Via")).contains(":" + node.port(Instance.BORDER));
            assertThat(invite.headers("Date")).hasSize(1);
            assertSigned(invite, "41790005036");

            caller.send(invite.response(200).add("Contact: <" + caller.uri("phone") + ">"));
            Sip answer = psap.awaitResponse(sent, status -> status == 200);
            psap.send(inDialog(sent, answer, "ACK", 1));
            caller.awaitRequest("ACK");
            Sip bye = psap.send(inDialog(sent, answer, "BYE", 2));
            caller.send(caller.awaitRequest("BYE").response(200));
            psap.awaitResponse(bye, status -> status == 200);
        }
    }

    @Test
    void aRegisteredCallerIsReachedOverItsOwnConnection() throws Exception {
        String uri = "sip:" + Sip.token() + "@app.example";
        try (SipPeer psap = SipPeer.inside(node);
                SipPeer app = SipPeer.atBorder(node, SipPeer.Transport.WSS)) {
            Sip register = Sip.request("REGISTER", "sip:app.example", "<" + uri + ">")
                    .set("To", "<" + uri + ">")
                    .add("Contact: <sip:app@behind-nat.invalid;transport=ws>");
            assertThat(app.exchange(register).status()).isEqualTo(200);

            Sip sent = psap.send(Sip.request("MESSAGE", uri, PSAP).body("text/plain", "Do you still need help?"));
            Sip message = app.awaitRequest("MESSAGE");
            app.send(message.response(200));

            assertThat(message.header("Priority")).isEqualTo("psap-callback");
            assertThat(tokens.verified(message.header("Identity"))).contains("\"dest\":{\"uri\":[\"" + uri + "\"]}");
            psap.awaitResponse(sent, status -> status == 200);
        }
    }

    @Test
    void aNumberIsCalledBackThroughTheProviderThatItCameFrom() throws Exception {
        try (SipPeer psap = SipPeer.inside(node);
                SipPeer trunk = SipPeer.listening(node.port(5035));
                SipPeer provider = SipPeer.from("127.0.0.35", node.port(Instance.BORDER))) {
            String number = "sip:0790005037@beacon112.example";
            assertThat(psap.exchange(invite(number)).header("Warning")).contains("No registration or provider's trunk");
            provider.exchange(Sip.request("MESSAGE", "urn:service:sos.test", "<sip:anonymous@anonymous.invalid>")
                    .add("P-Asserted-Identity: <tel:+41790005037>")
                    .body("text/plain", "Test"));

            assertThat(psap.exchange(invite("sip:anonymous@anonymous.invalid")).status())
                    .isEqualTo(404);
            Sip sent = psap.send(invite(number));
            Sip invite = trunk.awaitRequest("INVITE");
            trunk.send(invite.response(486));

            assertThat(invite.target()).isEqualTo("sip:0790005037@127.0.0.1:" + node.port(5035));
            assertSigned(invite, "41790005037");
            psap.awaitResponse(sent, status -> status == 486);
        }
    }

    @Test
    void itIsNoOpenRelay() throws Exception {
        try (SipPeer psap = SipPeer.inside(node);
                SipPeer stranger = SipPeer.atBorder(node);
                SipPeer victim = SipPeer.listening()) {
            String marked = "Priority: psap-callback";
            String itself = "sip:+41790005038@localhost:" + node.port(Instance.INNER);

            assertThat(stranger.exchange(invite(victim.uri("+41790005038")).add(marked))
                            .status())
                    .isBetween(403, 404);
            assertThat(psap.exchange(invite(victim.uri("unmarked"))).status()).isEqualTo(404);
            assertThat(psap.exchange(invite("sip:+41790005038@unlisted.invalid").add(marked))
                            .status())
                    .isEqualTo(404);
            assertThat(psap.exchange(invite(itself).add(marked)).status()).isEqualTo(404);
            assertThat(victim.untaken()).isEmpty();
        }
    }

    @Test
    void anotherNodeHasTheCallerSignedHereAndSignsThePriorityItself() throws Exception {
        Instance neighbour = Neighbour.instance();
        try (SipPeer psap = SipPeer.inside(neighbour);
                SipPeer caller = SipPeer.listening()) {
            psap.send(invite(caller.uri("+41790005039")));
            Sip invite = caller.awaitRequest("INVITE");
            caller.send(invite.response(603));

            assertSigned(invite, "41790005039");
            assertThat(invite.headers("Identity").get(0))
                    .contains(node.url("/stir/").toString());
            assertThat(invite.headers("Identity").get(1))
                    .contains(neighbour.url("/stir/").toString());
        }
    }

    private void assertSigned(Sip request, String dest) throws Exception {
        List<String> identities = request.headers("Identity");
        String parties = "\"dest\":\\{\"tn\":\\[\"" + dest + "\"]},\"iat\":\\d+,\"orig\":\\{\"tn\":\"41310005036\"}";
        assertThat(identities).hasSize(2);
        assertThat(identities.get(0)).endsWith(";ppt=shaken");
        assertThat(tokens.verified(identities.get(0)))
                .matches("\\{\"attest\":\"A\"," + parties + ",\"origid\":\"[0-9a-f-]{36}\"}");
        assertThat(identities.get(1)).endsWith(";ppt=rph");
        assertThat(tokens.verified(identities.get(1)))
                .matches("\\{" + parties + ",\"rph\":\\{\"auth\":\\[\"esnet.0\"]},\"sph\":\"psap-callback\"}");
    }

    private static Sip invite(String target) {
        return Sip.request("INVITE", target, PSAP).add("Contact: <sip:desk@psap.invalid;transport=tcp>");
    }

    private static Sip inDialog(Sip invite, Sip answer, String method, int number) {
        List<String> routes = new ArrayList<>(answer.values("Record-Route"));
        Collections.reverse(routes);
        return invite.to(method, answer.header("Contact").replaceAll("[<>]", ""))
                .without("Via")
                .set("To", answer.header("To"))
                .set("CSeq", number + " " + method)
                .set("Route", String.join(", ", routes));
    }
}
