package org.beacon112.cli.chat.app;

import org.beacon112.protocol.lmpe.MessageType;

/** What happens in a chat. Text and causes may come from the network: treat them as untrusted. */
public sealed interface ChatEvent {
    /** The first event, with the Call Identifier. */
    record Calling(String callId) implements ChatEvent {}

    /** The PSAP at this URI has taken the chat. */
    record Started(String psap) implements ChatEvent {}

    record Received(MessageType type, String text) implements ChatEvent {}

    /** The PSAP has acknowledged one of the caller's texts. */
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
