package org.beacon112.it.psap;

import java.io.IOException;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;

/** A party that the bridge dials: an interpreter, or another PSAP. */
public final class Callee implements AutoCloseable {
    final SipPeer peer = SipPeer.listening();
    final Terminal terminal;
    final String uri = peer.uri("callee" + Sip.token());

    private Sip invite;
    private int sequence;

    Callee(int hertz) throws IOException {
        terminal = new Terminal(hertz);
    }

    /** Answers the next INVITE that comes to that peer, and returns it. */
    public static Sip pickUp(SipPeer peer, Terminal terminal, String contact) throws Exception {
        Sip invite = peer.awaitRequest("INVITE");
        peer.send(invite.response(180));
        peer.send(
                invite.response(200).add("Contact: <" + contact + ">").body(Phone.SDP, terminal.answer(invite.text())));
        peer.awaitRequest("ACK");
        return invite;
    }

    Sip pickUp() throws Exception {
        invite = pickUp(peer, terminal, uri);
        return invite;
    }

    Sip next(String method) {
        return Sip.request(method, Phone.uriIn(invite.header("Contact")), "<sip:x@x>")
                .set("From", invite.response(200).header("To"))
                .set("To", invite.header("From"))
                .set("Call-ID", invite.header("Call-ID"))
                .set("CSeq", ++sequence + " " + method)
                .add("Contact: <" + uri + ">");
    }

    @Override
    public void close() throws IOException {
        terminal.close();
        peer.close();
    }
}
