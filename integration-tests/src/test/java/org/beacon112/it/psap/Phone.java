package org.beacon112.it.psap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;

/** A caller's side of one call, request by request. */
final class Phone implements AutoCloseable {
    static final String SDP = "application/sdp";

    final String callId = "urn:emergency:uid:callid:" + Sip.token() + ":phone.example";
    final String number = "+4179" + (1_000_000 + new Random().nextInt(9_000_000));
    final SipPeer peer;
    final Terminal terminal;
    private Sip invite;
    private Sip dialog;
    private int sequence = 1;

    Phone(SipPeer peer) throws IOException {
        this(peer, 440);
    }

    Phone(SipPeer peer, int hertz) throws IOException {
        this.peer = peer;
        terminal = new Terminal(hertz);
    }

    static String uriIn(String header) {
        return header.replaceAll(".*<|>.*", "");
    }

    /** A multipart body; each part begins with its headers. */
    static Sip with(Sip request, String... parts) {
        return request.body(
                "multipart/mixed; boundary=part",
                ("--part\r\n" + String.join("\r\n--part\r\n", parts) + "\r\n--part--\r\n").getBytes(ISO_8859_1));
    }

    static String part(String type, String id, String content) {
        return "Content-Type: " + type + "\r\nContent-ID: <" + id + ">\r\n\r\n" + content;
    }

    static String place(String position) {
        return part("application/pidf+xml", "here@phone.example", App.circle(position, 900));
    }

    Sip invite(String service) {
        return Sip.request("INVITE", service, "<sip:" + number + "@phone.example>")
                .add("Contact: <sip:phone@behind-nat.invalid>", "Call-Info: <" + callId + ">;purpose=emergency-CallId");
    }

    /** Returns the first 180. */
    Sip dial(Sip request) throws Exception {
        invite = peer.send(request);
        dialog = response(180);
        return dialog;
    }

    void send(Sip request) throws IOException {
        invite = peer.send(request);
    }

    Sip response(int status) throws InterruptedException {
        return peer.awaitResponse(invite, one -> one == status);
    }

    /** Waits for the 200, and acknowledges it. */
    Sip answered() throws Exception {
        dialog = response(200);
        Sip ack = within("ACK", 1);
        boolean described = dialog.text().matches("(?s).*m=audio [1-9].*");
        if (described && !invite.text().contains("m=")) {
            ack = ack.body(SDP, terminal.answer(dialog.text()));
        } else if (described) {
            terminal.connect(dialog.text());
        }
        peer.send(ack);
        return dialog;
    }

    String conference() {
        return uriIn(dialog.header("Contact"));
    }

    /** As Replaces has it. */
    String dialogId() {
        return dialog.header("Call-ID") + ";to-tag=" + dialog.header("To").replaceAll(".*tag=", "") + ";from-tag="
                + dialog.header("From").replaceAll(".*tag=", "");
    }

    void cancel() throws Exception {
        Sip cancel = new Sip(invite.startLine(), invite.lines(), "")
                .to("CANCEL", invite.target())
                .without("Content-Type")
                .set("CSeq", "1 CANCEL");
        assertThat(peer.exchange(cancel).status()).isEqualTo(200);
        response(487);
    }

    Sip next(String method) {
        return within(method, ++sequence);
    }

    Sip acknowledgement() {
        return within("ACK", sequence);
    }

    @Override
    public void close() throws IOException {
        terminal.close();
        peer.close();
    }

    private Sip within(String method, int cseq) {
        return Sip.request(method, conference(), "<sip:x@x>")
                .set("From", dialog.header("From"))
                .set("To", dialog.header("To"))
                .set("Call-ID", dialog.header("Call-ID"))
                .set("CSeq", cseq + " " + method)
                .add("Contact: <sip:phone@behind-nat.invalid>");
    }
}
