package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;

/** A call without a location, and so at the default route. It sends no media. */
final class Ringing implements AutoCloseable {
    private static final String OFFER = """
            v=0
            o=- 1 1 IN IP4 127.0.0.1
            s=-
            c=IN IP4 127.0.0.1
            t=0 0
            m=audio 9 RTP/AVP 0
            a=inactive
            """.replace("\n", "\r\n");

    final String callId = "urn:emergency:uid:callid:" + Sip.token() + ":phone.example";
    final SipPeer peer;
    private final Sip invite;

    Ringing(Instance node) throws Exception {
        this(SipPeer.atBorder(node));
    }

    Ringing(SipPeer peer) throws Exception {
        this.peer = peer;
        invite = peer.send(Sip.request("INVITE", App.SOS, "<sip:" + Sip.token() + "@phone.example>")
                .add("Contact: <sip:phone@behind-nat.invalid>", "Call-Info: <" + callId + ">;purpose=emergency-CallId")
                .body("application/sdp", OFFER));
        peer.awaitResponse(invite, status -> status == 180);
    }

    void answerAt(Api desk) throws Exception {
        Eventually.holds(() -> assertThat(desk.conversations(callId)).hasSize(1));
        desk.act(callId, "answer", "").object();
        Sip ok = peer.awaitResponse(invite, status -> status == 200);
        List<String> routes = new ArrayList<>(ok.values("Record-Route"));
        Collections.reverse(routes);
        Sip ack = Sip.request("ACK", ok.header("Contact").replaceAll(".*<|>.*", ""), "")
                .add(routes.stream().map(route -> "Route: " + route).toArray(String[]::new))
                .set("CSeq", "1 ACK");
        for (String name : List.of("From", "To", "Call-ID")) {
            ack = ack.set(name, ok.header(name));
        }
        peer.send(ack);
    }

    String path(Api desk) {
        return "/api/v1/conversations/" + desk.conversation(callId).getString("id");
    }

    @Override
    public void close() throws IOException {
        peer.close();
    }
}
