package org.beacon112.persistence.psap;

import java.time.Instant;
import java.util.UUID;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.lmpe.Spelling;
import org.beacon112.protocol.sip.Caller;
import org.jspecify.annotations.Nullable;

/**
 * A conversation between a caller and a PSAP, without its transcript.
 *
 * @param version grows with each change
 */
public record Conversation(UUID id, long version, Origin origin, Contact contact, Handling handling, Tally tally) {
    public enum State {
        WAITING,
        ACTIVE,
        CLOSED
    }

    public enum Presence {
        PRESENT,
        /** The app said that it is in the background (388). */
        INACTIVE,
        /** Not even a heartbeat has come for a while. */
        SILENT
    }

    public enum Party {
        CALLER,
        TAKER,
        SYSTEM
    }

    /**
     * What is fixed when the conversation opens.
     *
     * @param lmpe whether the caller gives message types, and so expects heartbeats
     */
    public record Origin(
            String psap,
            String callId,
            @Nullable String incidentId,
            @Nullable String sourceId,
            String service,
            boolean test,
            boolean lmpe,
            Spelling spelling,
            RoutingStep step,
            String explanation,
            Instant startedAt) {}

    public record Contact(Caller caller, Presence presence, Instant lastHeardAt) {}

    public record Handling(
            State state,
            @Nullable String taker,
            @Nullable Instant answeredAt,
            @Nullable Party closedBy,
            @Nullable Instant closedAt) {
        public static final Handling WAITING = new Handling(State.WAITING, null, null, null, null);

        public Handling answered(String by, Instant at) {
            return new Handling(State.ACTIVE, by, at, null, null);
        }

        public Handling closed(Party by, Instant at) {
            return new Handling(State.CLOSED, taker, answeredAt, by, at);
        }
    }

    /**
     * The transcript in figures, so that a list needs no transcripts.
     *
     * @param undelivered outgoing messages that are being retried or have failed
     * @param preview the beginning of the caller's last text
     */
    public record Tally(
            int received,
            int sent,
            int undelivered,
            int fixes,
            @Nullable String preview,
            @Nullable Fix lastFix) {
        public static final Tally NONE = new Tally(0, 0, 0, 0, null, null);
    }

    public State state() {
        return handling.state();
    }
}
