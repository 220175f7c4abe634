package org.beacon112.cli.chat.app;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beacon112.protocol.lmpe.Spelling;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.mime.Part.Field;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.SipBody;

/** Writes the requests of one call, and knows its dialog (RFC 3261, 12). */
final class CallDialog {
    static final String SDP = "application/sdp";
    static final Field ALLOW = new Field("Allow", "INVITE, ACK, BYE, CANCEL, UPDATE, INFO, MESSAGE, OPTIONS");

    private final Opening opening;
    private final String callIdentifier = Identifier.CALL.generate(Requests.ELEMENT);
    private final String callId = SipMessage.token();
    private final String tag = SipMessage.token();
    private String via = "";
    private String to;
    private String target;
    private List<String> routes = List.of();
    private int sequence;

    CallDialog(Opening opening) {
        this.opening = opening;
        target = opening.service();
        to = "<" + target + ">";
    }

    String callIdentifier() {
        return callIdentifier;
    }

    /** @param newVia as the link tells it */
    void connected(String newVia) {
        via = newVia;
    }

    InetAddress localAddress() throws UnknownHostException {
        return InetAddress.getAllByName(via.substring(via.indexOf(' ') + 1, via.lastIndexOf(':')))[0];
    }

    /** What goes with each request and answer that may change the session. */
    List<Field> capabilities() {
        String transport = via.contains("/TLS ") ? "tls" : "tcp";
        String uri = "sip:caller@" + via.substring(via.indexOf(' ') + 1) + ";transport=" + transport + ";ob";
        return List.of(new Field("Contact", "<" + uri + ">;audio;text"), ALLOW, new Field("Supported", "timer"));
    }

    SipMessage invite(SessionDescription offer) {
        List<Field> fields = new ArrayList<>(capabilities());
        fields.add(new Field("P-Asserted-Identity", "<" + opening.caller().uri() + ">"));
        fields.add(new Field(
                CallInfo.HEADER, Spelling.STANDARD.callId(callIdentifier).toString()));
        if (!opening.languages().isEmpty()) {
            fields.add(new Field("Accept-Language", String.join(", ", opening.languages())));
        }
        Part body = part(offer);
        Location location = opening.location();
        if (location != null) {
            body = Multipart.mixed(List.of(body, Requests.convey(opening.caller(), location, fields)));
        }
        return request("INVITE").with(fields, body);
    }

    /** Takes the first 2xx to the INVITE. */
    void establish(SipMessage answer) {
        to = answer.first("To").orElse(to);
        List<String> recorded = new ArrayList<>();
        HeaderValue.list(answer.values("Record-Route")).forEach(route -> recorded.add(0, "<" + route.uri() + ">"));
        routes = recorded;
        retarget(answer);
    }

    void retarget(SipMessage message) {
        target = message.first("Contact")
                .map(contact -> HeaderValue.parse(contact).uri())
                .filter(uri -> uri.matches("(?i)sips?:[!-~]+"))
                .orElse(target);
    }

    boolean owns(SipMessage request) {
        return request.first("Call-ID").orElse("").equals(callId)
                && request.tag("To").equals(tag);
    }

    SipMessage request(String method) {
        return write(method, target, newVia(), to, String.valueOf(++sequence), routes);
    }

    /** A 2xx is acknowledged from end to end, and any other answer within its transaction (17.1.1.3). */
    SipMessage ack(SipMessage invite, SipMessage response) {
        String answerer = response.first("To").orElse(to);
        return response.status() < 300
                ? write("ACK", target, newVia(), answerer, invite.sequence(), routes)
                : sibling("ACK", invite, answerer);
    }

    SipMessage cancel(SipMessage invite) {
        return sibling("CANCEL", invite, invite.first("To").orElseThrow());
    }

    static Part part(SessionDescription description) {
        return Part.of(SDP, description.bytes());
    }

    /** The message's session description, bare or in a multipart. */
    static Optional<SessionDescription> description(SipMessage message) throws SdpException {
        for (Part part : SipBody.read(message, message.body()).parts()) {
            if (part.mediaType().equals(SDP)) {
                return Optional.of(SessionDescription.parse(part.decoded()));
            }
        }
        return Optional.empty();
    }

    private SipMessage sibling(String method, SipMessage invite, String toValue) {
        return write(
                method,
                invite.requestUri(),
                invite.first("Via").orElseThrow(),
                toValue,
                invite.sequence(),
                invite.values("Route"));
    }

    private String newVia() {
        return via + ";rport;branch=z9hG4bK" + SipMessage.token();
    }

    private SipMessage write(
            String method, String uri, String viaValue, String toValue, String number, List<String> route) {
        List<Field> fields = new ArrayList<>(List.of(
                new Field("Via", viaValue),
                new Field("Max-Forwards", "70"),
                new Field("From", opening.caller().nameAddr() + ";tag=" + tag),
                new Field("To", toValue),
                new Field("Call-ID", callId),
                new Field("CSeq", number + " " + method)));
        route.forEach(hop -> fields.add(new Field("Route", hop)));
        return new SipMessage(method + " " + uri + " " + SipMessage.VERSION, fields, new byte[0]);
    }
}
