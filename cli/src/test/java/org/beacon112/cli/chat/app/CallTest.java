package org.beacon112.cli.chat.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.mime.Part.Field;
import org.beacon112.protocol.sdp.Line;
import org.beacon112.protocol.sdp.SessionDescription;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The call's SIP against a PSAP that the test plays. Its descriptions have no streams, so no media flows. */
class CallTest implements CallMedia {
    private static final Part SDP = Part.of("application/sdp", "v=0\r\ns=psap\r\n".getBytes(UTF_8));

    private final BlockingQueue<String> media = new LinkedBlockingQueue<>();
    private final BlockingQueue<CallEvent> events = new LinkedBlockingQueue<>();
    private Socket socket;
    private SipReader reader;
    private Call call;
    private SipMessage invite;
    private SipMessage answer;
    private int sequence;

    @BeforeEach
    void dial() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Opening opening = new Opening(new Caller("tel:+41440000000", ""), "urn:service:sos", null, "-");
            Border border = new Border(server.getInetAddress().getHostAddress(), server.getLocalPort(), null);
            call = Call.place(border, opening, Timing.DEFAULT, this, events::add);
            socket = server.accept();
        }
        socket.setSoTimeout(20_000);
        reader = new SipReader(socket.getInputStream());
        invite = expect("INVITE");
    }

    @AfterEach
    void close() throws IOException {
        call.hangUp();
        socket.close();
    }

    @Override
    public SessionDescription firstOffer(InetAddress local) {
        return new SessionDescription(List.of(new Line('v', "0")), List.of());
    }

    @Override
    public SessionDescription offer() {
        media.add("offer");
        return firstOffer(null);
    }

    @Override
    public void accept(SessionDescription description) {
        media.add("accept");
    }

    @Override
    public void rollBack() {
        // Nothing was changed.
    }

    @Override
    public SessionDescription answer(SessionDescription offer) {
        media.add("answer");
        return firstOffer(null);
    }

    private SipMessage expect(String method) throws IOException {
        SipMessage request = reader.read();
        assertThat(request.method()).isEqualTo(method);
        return request;
    }

    private void send(SipMessage message) throws IOException {
        socket.getOutputStream().write(message.toBytes());
    }

    private SipMessage pickUp(Field... more) throws IOException {
        answer = invite.response(
                        "200 OK",
                        new Field("Contact", "<sip:focus@psap.example>"),
                        new Field("Record-Route", "<sip:inner.example;lr>, <sip:border.example;lr>"))
                .with(List.of(more), SDP);
        send(answer);
        return expect("ACK");
    }

    private void request(String method, Part body, Field... more) throws IOException {
        List<Field> fields = List.of(
                new Field("Via", "SIP/2.0/TCP psap.example;branch=z9hG4bK" + SipMessage.token()),
                new Field("From", answer.first("To").orElseThrow()),
                new Field("To", invite.first("From").orElseThrow()),
                new Field("Call-ID", invite.first("Call-ID").orElseThrow()),
                new Field("CSeq", (method.equals("ACK") ? sequence : ++sequence) + " " + method));
        send(new SipMessage(method + " sip:caller@app.invalid SIP/2.0", fields, new byte[0]).with(List.of(more), body));
    }

    private CallEvent.Ended end() throws Exception {
        return call.ended().get(20, TimeUnit.SECONDS);
    }

    @Test
    void followsTheRouteSetAndAcknowledgesEachCopyOfTheAnswer() throws Exception {
        assertThat(invite.first("Contact").orElseThrow()).endsWith(";text");
        SipMessage ack = pickUp();
        assertThat(ack.requestUri()).isEqualTo("sip:focus@psap.example");
        assertThat(ack.values("Route")).containsExactly("<sip:border.example;lr>", "<sip:inner.example;lr>");
        send(answer);
        expect("ACK");
        call.hangUp();
        send(expect("BYE").response("200 OK"));
        assertThat(end().outcome()).isEqualTo(CallEvent.Outcome.ENDED_BY_CALLER);
        assertThat(media).containsExactly("accept");
    }

    @Test
    void cancelsWhileItRingsAndSaysGoodbyeToAnAnswerThatCrossesTheCancel() throws Exception {
        call.hangUp();
        send(invite.response("180 Ringing"));
        SipMessage cancel = expect("CANCEL");
        assertThat(cancel.branch()).isEqualTo(invite.branch());
        send(cancel.response("200 OK"));
        pickUp();
        send(expect("BYE").response("200 OK"));
        assertThat(end().outcome()).isEqualTo(CallEvent.Outcome.ENDED_BY_CALLER);
    }

    @Test
    void acknowledgesARefusalAndNamesIt() throws Exception {
        send(invite.response("486 Busy Here"));
        assertThat(expect("ACK").branch()).isEqualTo(invite.branch());
        assertThat(end())
                .isEqualTo(new CallEvent.Ended(CallEvent.Outcome.REFUSED, "The call was refused: 486 Busy Here."));
    }

    @Test
    void answersReInvitesWithAndWithoutAnOfferAndUpdates() throws Exception {
        pickUp();
        request("INVITE", SDP);
        assertThat(reader.read().body()).isNotEmpty();
        assertThat(reader.read().sequence()).as("repeated until its ACK").isEqualTo("1");
        request("ACK", null);
        request("INVITE", null);
        assertThat(reader.read().body()).isNotEmpty();
        request("ACK", SDP);
        request("UPDATE", SDP, new Field("Contact", "<sip:moved@psap.example>"));
        request("MESSAGE", Part.ofText("Stay calm"));
        request("BYE", null);
        assertThat(end().outcome()).isEqualTo(CallEvent.Outcome.ENDED_BY_PSAP);
        assertThat(media).containsExactly("accept", "answer", "offer", "accept", "answer");
        assertThat(events).contains(new CallEvent.Message("Stay calm"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UPDATE", "INVITE"})
    void refreshesTheSessionAndEndsWhenItIsGone(String method) throws Exception {
        pickUp(new Field("Session-Expires", "2;refresher=uac"), new Field("Allow", "BYE, " + method));
        SipMessage refresh = expect(method);
        assertThat(refresh.first("Session-Expires")).contains("2;refresher=uac");
        send(refresh.response("481 Call Does Not Exist"));
        if (method.equals("INVITE")) {
            expect("ACK");
        }
        send(expect("BYE").response("481 Call Does Not Exist"));
        assertThat(end().explanation()).isEqualTo("The call is lost: 481 Call Does Not Exist.");
    }

    @Test
    void endsASessionThatThePsapStopsRefreshing() throws Exception {
        pickUp();
        request("UPDATE", null, new Field("Session-Expires", "1"), new Field("Supported", "timer"));
        assertThat(reader.read().first("Session-Expires")).contains("1;refresher=uac");
        send(expect("BYE").response("200 OK"));
        assertThat(end().explanation()).isEqualTo("The PSAP let the session expire.");
    }
}
