package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.node.Digests;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.SipDate;

/**
 * A caller's MESSAGE, as a chat needs it.
 *
 * @param fingerprint of id, type and content together, since old clients repeat an id for a new text
 */
record Incoming(EmergencyRequest request, String text, List<String> attachments, String fingerprint) {
    static Incoming of(EmergencyRequest request) {
        boolean generic = request.chat().type().isGeneric();
        String text = generic ? "" : request.body().text();
        List<Part> attachments = generic
                ? List.of()
                : request.body().others().stream()
                        .filter(part -> !isAdditionalData(part))
                        .toList();
        String id = requireNonNullElse(
                request.chat().messageId(),
                request.headers().first("Call-ID") + " " + request.headers().first("CSeq"));
        StringBuilder content = new StringBuilder(id + "\n" + request.chat().type() + "\n" + text);
        attachments.forEach(part -> content.append('\n').append(new String(part.content(), ISO_8859_1)));
        return new Incoming(
                request,
                text,
                attachments.stream().map(Part::mediaType).toList(),
                Digests.fingerprint(content.toString()));
    }

    MessageType type() {
        return request.chat().type();
    }

    /** Whether a person is meant to see it. */
    boolean hasContent() {
        return !text.isEmpty() || !attachments.isEmpty();
    }

    /** Whether the transcript gets an entry. An empty stop shows in the conversation's state alone. */
    boolean isEntry() {
        return hasContent() || type().isStart();
    }

    Message.In entry(int seq, Instant now) {
        Message.Kind kind =
                type().isStart() ? Message.Kind.START : type().isStop() ? Message.Kind.STOP : Message.Kind.TEXT;
        boolean holdsMore =
                !request.body().others().isEmpty() || request.locations().size() > 1 || request.locationFault() != null;
        return new Message.In(
                seq,
                kind,
                text,
                now,
                fingerprint,
                request.chat().messageId(),
                request.headers().first("Date").flatMap(SipDate::parse).orElse(null),
                attachments,
                holdsMore ? request.body().whole() : null);
    }

    /** RFC 7852's blocks and their draft-era forms describe the caller; they are not something the caller said. */
    private static boolean isAdditionalData(Part part) {
        return part.mediaType().startsWith("application/emergencycalldata.")
                || part.mediaType().startsWith("application/addcall");
    }
}
