package org.beacon112.cli.chat.app;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.IsComposing;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.SipBody;
import org.beacon112.protocol.sip.SipDate;
import org.jspecify.annotations.Nullable;

/**
 * A PSAP's MESSAGE.
 *
 * @param id the Message Identifier, or 0 if that is no number
 * @param signals the parts that are for the application, and never shown (6.2.8)
 * @param replyTo where it holds a usable URI
 */
record Incoming(
        ChatHeaders chat,
        int id,
        Content content,
        List<Part> signals,
        @Nullable String replyTo,
        @Nullable String from,
        @Nullable Instant date) {
    static Incoming read(SipMessage message) {
        ChatHeaders chat = ChatHeaders.read(CallInfo.of(message));
        SipBody body = SipBody.read(message, message.body());
        boolean forPerson = chat.type().isForPerson();
        Predicate<Part> isSignal = part -> chat.type().isGeneric()
                || DeliveryStatus.isDeclared(part)
                || part.mediaType().equals(IsComposing.MEDIA_TYPE);
        String id = requireNonNullElse(chat.messageId(), "");
        return new Incoming(
                chat,
                id.matches("\\d{1,9}") ? Integer.parseInt(id) : 0,
                forPerson
                        ? new Content(
                                Wording.read(message, body),
                                body.others().stream()
                                        .filter(isSignal.negate())
                                        .map(file -> named(file, message))
                                        .toList())
                        : Content.of(""),
                body.parts().stream().filter(isSignal).toList(),
                uri(message, "Reply-To"),
                uri(message, "From"),
                message.first("Date").flatMap(SipDate::parse).orElse(null));
    }

    MessageType type() {
        return chat.type();
    }

    boolean isForPerson() {
        return type().isForPerson();
    }

    /**
     * The same for a repetition. The content counts too, since a PSAP that reuses an id must not lose a message by it;
     * and so does the sender of a start or a stop, since two PSAPs may greet alike.
     */
    Optional<String> fingerprint() {
        List<Integer> hashes = content.parts().stream()
                .map(part -> Arrays.hashCode(part.content()))
                .toList();
        return Optional.ofNullable(chat.messageId())
                .filter(any -> isForPerson())
                .map(messageId -> type() + " " + messageId + " " + hashes.hashCode()
                        + (type().isStart() || type().isStop() ? " " + replyTo : ""));
    }

    /** A file that is the whole body has its name in the request's header. */
    private static Part named(Part file, SipMessage message) {
        return message.first("Content-Disposition")
                .map(value -> file.with("Content-Disposition", value))
                .orElse(file);
    }

    private static @Nullable String uri(SipMessage message, String header) {
        return message.first(header)
                .map(value -> HeaderValue.parse(value).uri())
                .filter(Caller::isUri)
                .orElse(null);
    }
}
