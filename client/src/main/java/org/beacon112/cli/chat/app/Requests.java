package org.beacon112.cli.chat.app;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.lmpe.Spelling;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.mime.Part.Field;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.HistoryInfo;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.SipDate;
import org.jspecify.annotations.Nullable;

/** Writes one chat's MESSAGE requests (6.1.2.3), each to the PSAP last heard of and with the newest location. */
final class Requests {
    static final String ELEMENT = "app.invalid";

    private final String callId = Identifier.CALL.generate(ELEMENT);
    private final Opening opening;
    private final List<String> redirectedBy = new ArrayList<>();

    private String target;
    private @Nullable Location location;
    private long lastId;

    Requests(Opening opening) {
        this.opening = opening;
        target = opening.service();
        location = opening.location();
    }

    String callId() {
        return callId;
    }

    String target() {
        return target;
    }

    void sendTo(String uri) {
        target = uri;
    }

    /** Returns how many have redirected the chat. */
    int redirectedBy(String psap) {
        redirectedBy.add(psap);
        return redirectedBy.size();
    }

    /** Each call gives a new transaction. */
    SipMessage write(Outgoing message, String via) {
        MessageType type = message.type;
        if (message.moveTo != null) {
            location = message.moveTo;
        }
        // The PSAP sets its idea of our clock by a start's Date (6.2.2), so that one is never old.
        if (message.date == null || type.isStart()) {
            message.date = Instant.now();
        }
        List<Field> fields = new ArrayList<>(List.of(
                new Field("Via", via + ";rport;branch=z9hG4bK" + SipMessage.token()),
                new Field("Max-Forwards", "70"),
                new Field("From", opening.caller().nameAddr() + ";tag=" + SipMessage.token()),
                new Field("To", "<" + target + ">"),
                new Field("Call-ID", SipMessage.token()),
                new Field("CSeq", "1 MESSAGE"),
                new Field("Date", SipDate.format(message.date)),
                new Field("P-Asserted-Identity", "<" + opening.caller().uri() + ">"),
                callInfo(Spelling.STANDARD.callId(callId)),
                callInfo(Spelling.STANDARD.messageType(type, ELEMENT))));
        if (type.isForPerson()) {
            message.id = message.id == 0 ? ++lastId : message.id;
            fields.add(callInfo(Spelling.STANDARD.messageId(message.id, ELEMENT)));
        }
        if (type.isStart()) {
            addStartFields(fields);
        }
        byte[] content = body(message, fields).map(Part::content).orElse(new byte[0]);
        return new SipMessage("MESSAGE " + target + " " + SipMessage.VERSION, fields, content);
    }

    private void addStartFields(List<Field> fields) {
        if (!opening.languages().isEmpty()) {
            fields.add(new Field("Accept-Language", String.join(", ", opening.languages())));
        }
        for (int i = 0; i < redirectedBy.size(); i++) {
            fields.add(new Field(HistoryInfo.HEADER, "<" + redirectedBy.get(i) + ">;index=1" + ".1".repeat(i)));
        }
    }

    /** Adds the fields that describe it. A generic message's Content-Type is its content's (6.2.8). */
    private Optional<Part> body(Outgoing message, List<Field> fields) {
        List<Part> parts = new ArrayList<>(message.content.parts());
        boolean bare = message.type.isGeneric()
                || (location == null
                        && parts.size() == 1
                        && message.content.files().isEmpty());
        if (location != null && !bare) {
            parts.add(convey(opening.caller(), location, fields));
        }
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        Part body = bare ? parts.get(0) : Multipart.mixed(parts);
        fields.addAll(body.fields());
        return Optional.of(body);
    }

    /** The part that holds a location by value (RFC 6442). Adds the fields that point to it. */
    static Part convey(Caller caller, Location location, List<Field> fields) {
        String contentId = SipMessage.token() + "@" + ELEMENT;
        fields.add(new Field("Geolocation", "<cid:" + contentId + ">"));
        fields.add(new Field("Geolocation-Routing", "yes"));
        return Part.of(PidfLo.MEDIA_TYPE, PidfLo.write(caller.uri(), location))
                .with("Content-ID", "<" + contentId + ">");
    }

    private static Field callInfo(CallInfo info) {
        return new Field(CallInfo.HEADER, info.toString());
    }
}
