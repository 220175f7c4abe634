package org.beacon112.protocol.event;

/** TS 103 479, 6.3.5. */
public record ServiceState(Service service, State state, String reason) implements EventBody {
    public enum State {
        NORMAL,
        UNMANNED,
        SCHEDULED_MAINTENANCE_DOWN,
        SCHEDULED_MAINTENANCE_AVAILABLE,
        MAJOR_INCIDENT_IN_PROGRESS,
        PARTIAL_SERVICE,
        OVERLOADED,
        GOING_DOWN,
        DOWN,
        /** A subscriber's finding; never sent. */
        UNREACHABLE
    }
}
