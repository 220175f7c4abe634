package org.beacon112.protocol.event;

/** TS 103 479, 6.3.4. */
public record ElementState(String elementId, State state, String reason) implements EventBody {
    public enum State {
        NORMAL,
        SCHEDULED_MAINTENANCE,
        SERVICE_DISRUPTION,
        OVERLOADED,
        GOING_DOWN,
        DOWN,
        /** A subscriber's finding; never sent. */
        UNREACHABLE
    }
}
