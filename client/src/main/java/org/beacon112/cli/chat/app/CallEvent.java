package org.beacon112.cli.chat.app;

/** What happens in a {@link Call}. */
public sealed interface CallEvent {
    enum Outcome {
        ENDED_BY_CALLER,
        ENDED_BY_PSAP,
        REFUSED,
        UNREACHABLE
    }

    /** @param callId the Call Identifier, by which the PSAP knows the call */
    record Calling(String callId) implements CallEvent {}

    record Ringing() implements CallEvent {}

    /**
     * @param psap its name or its URI
     * @param text what came with the answer, as for a test call; may be empty
     */
    record Answered(String psap, String text) implements CallEvent {}

    /** An offer and its answer have passed, so the media may have changed. */
    record Negotiated() implements CallEvent {}

    /** Text that came in a MESSAGE. */
    record Message(String text) implements CallEvent {}

    /** @param explanation a sentence */
    record Ended(Outcome outcome, String explanation) implements CallEvent {}
}
