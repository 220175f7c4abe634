package org.beacon112.protocol.event;

/**
 * A queue's state (TS 103 479, 6.3.1).
 *
 * @param queueLength the conversations that wait in it
 */
public record QueueState(String queueUri, int queueLength, int queueMaxLength, State state) implements EventBody {
    public enum State {
        ACTIVE,
        /** No one is available to take calls from it. */
        INACTIVE,
        /** By management action. */
        DISABLED,
        FULL,
        /** Someone is available, and it is not in use. */
        STANDBY
    }

    /** False where a dequeuer would answer 486. */
    public boolean takesCalls() {
        return (state == State.ACTIVE || state == State.STANDBY)
                && (queueMaxLength == 0 || queueLength < queueMaxLength);
    }
}
