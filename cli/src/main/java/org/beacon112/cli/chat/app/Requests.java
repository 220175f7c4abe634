package org.beacon112.cli.chat.app;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.protocol.lmpe.Spelling;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.mime.Part.Field;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.SipDate;
import org.jspecify.annotations.Nullable;

/** Writes one chat's MESSAGE requests (6.1.2.3), each to the PSAP last heard of and with the newest location. */
final class Requests {
    static final String ELEMENT = "app.invalid";

    private final String callId = Identifier.CALL.generate(ELEMENT);
    private final Caller caller;
    private String target;
    private @Nullable Location location;

    Requests(Opening opening) {
        caller = opening.caller();
        target = opening.service();
        location = opening.location();
    }

    String callId() {
        return callId;
    }

    String target() {
        return target;
    }

    void followReplyTo(SipMessage fromPsap) {
        target = fromPsap.first("Reply-To")
                .map(value -> HeaderValue.parse(value).uri())
                .filter(Caller::isUri)
                .orElse(target);
    }

    /** Each call gives a new transaction. */
    SipMessage write(Outgoing message, String via) {
        if (message.moveTo() != null) {
            location = message.moveTo();
        }
        List<Field> fields = new ArrayList<>(List.of(
                new Field("Via", via + ";rport;branch=z9hG4bK" + SipMessage.token()),
                new Field("Max-Forwards", "70"),
                new Field("From", caller.nameAddr() + ";tag=" + SipMessage.token()),
                new Field("To", "<" + target + ">"),
                new Field("Call-ID", SipMessage.token()),
                new Field("CSeq", "1 MESSAGE"),
                new Field("Date", SipDate.format(Instant.now())),
                new Field("P-Asserted-Identity", "<" + caller.uri() + ">"),
                callInfo(Spelling.STANDARD.callId(callId)),
                callInfo(Spelling.STANDARD.messageType(message.type(), ELEMENT))));
        if (message.id() > 0) {
            fields.add(callInfo(Spelling.STANDARD.messageId(message.id(), ELEMENT)));
        }

        List<Part> parts = new ArrayList<>();
        if (!message.text().isEmpty()) {
            parts.add(Part.ofText(message.text()));
        }
        if (location != null) {
            String contentId = SipMessage.token() + "@" + ELEMENT;
            parts.add(Part.of(PidfLo.MEDIA_TYPE, PidfLo.write(caller.uri(), location))
                    .with("Content-ID", "<" + contentId + ">"));
            fields.add(new Field("Geolocation", "<cid:" + contentId + ">"));
            fields.add(new Field("Geolocation-Routing", "yes"));
        }
        byte[] content = new byte[0];
        if (!parts.isEmpty()) {
            Part body = location == null ? parts.get(0) : Multipart.mixed(parts);
            fields.addAll(body.fields());
            content = body.content();
        }
        return new SipMessage("MESSAGE " + target + " " + SipMessage.VERSION, fields, content);
    }

    private static Field callInfo(CallInfo info) {
        return new Field(CallInfo.HEADER, info.toString());
    }
}
