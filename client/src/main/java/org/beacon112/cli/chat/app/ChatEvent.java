package org.beacon112.cli.chat.app;

import java.time.Instant;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** What happens in a chat. Text and causes may come from the network: treat them as untrusted. */
public sealed interface ChatEvent {
    /** The first event, with the Call Identifier. */
    record Calling(String callId) implements ChatEvent {}

    /** The PSAP at this URI has taken the chat: at first, and after each transfer or redirect. */
    record Started(String psap) implements ChatEvent {}

    /** The chat is leaving its PSAP, by {@code STOP_TRANSFER} or {@code STOP_REDIRECT}. Messages wait for the next. */
    record Moving(MessageType by) implements ChatEvent {}

    /**
     * @param text all of the content's wordings
     * @param id the Message Identifier, or 0 if that is no number
     * @param sentAt its Date, on our clock
     * @param late whether it belongs before a message that has been shown; {@link Chat#transcript} has the order
     */
    record Received(
            MessageType type,
            String text,
            Content content,
            int id,
            @Nullable Instant sentAt,
            boolean late) implements ChatEvent {
        public Received(MessageType type, String text) {
            this(type, text, Content.of(text), 0, null, false);
        }
    }

    /** The PSAP reports progress with the message for which {@link Chat#send(Content)} returned that number. */
    record Receipt(long number, String text, DeliveryStatus status) implements ChatEvent {}

    /** The call taker has begun or ceased to type. */
    record Typing(boolean active) implements ChatEvent {}

    /** Content for the application, which must not be shown as a message (6.2.8). */
    record Generic(Part body) implements ChatEvent {}

    record GenericRefused(String mediaType, String cause) implements ChatEvent {}

    /** The PSAP has acknowledged one of the caller's messages. Each gets this or {@link Undelivered}, in order. */
    record Delivered(String text) implements ChatEvent {}

    record Undelivered(String text, String cause) implements ChatEvent {}

    record Disconnected(String cause) implements ChatEvent {}

    record Reconnected() implements ChatEvent {}

    /** The last event. The explanation is one sentence. */
    record Ended(Outcome outcome, String explanation) implements ChatEvent {}

    /** How a chat ended. */
    enum Outcome {
        CLOSED_BY_CALLER,
        CLOSED_BY_PSAP,
        /** The network turned the chat down, or no longer knows it. */
        REFUSED,
        /** There was no connection, or no answer in time. */
        UNREACHABLE
    }
}
