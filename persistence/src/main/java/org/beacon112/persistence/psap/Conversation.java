package org.beacon112.persistence.psap;

import java.time.Instant;
import java.util.UUID;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.lmpe.Spelling;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ResourcePriority;
import org.beacon112.protocol.stir.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * A conversation between a caller and a PSAP, without its transcript.
 *
 * @param version grows with each change
 * @param transfer its latest move from or to another PSAP
 */
public record Conversation(
        UUID id,
        long version,
        Origin origin,
        Contact contact,
        Handling handling,
        Tally tally,
        @Nullable Transfer transfer) {
    public Conversation(UUID id, long version, Origin origin, Contact contact, Handling handling, Tally tally) {
        this(id, version, origin, contact, handling, tally, null);
    }

    public enum State {
        WAITING,
        ACTIVE,
        CLOSED
    }

    public enum Channel {
        /** LMPE's session mode. */
        CHAT,
        /** Plain MESSAGEs (TS 103 479, 6.7). */
        PAGE,
        CALL,
        /** A CAP alert in a MESSAGE, with no person behind it. */
        ALERT,
        PEMEA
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

    /** Why a conversation is closed that no one has simply ended. */
    public enum Outcome {
        /** The caller gave up while it rang. */
        ABANDONED,
        /** It rang for as long as a call may. */
        UNANSWERED,
        /** The node stopped, or the dialog broke. */
        INTERRUPTED,
        TRANSFERRED,
        REDIRECTED,
        /** The PSAP that was handing it over has kept it. */
        RETURNED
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
            Instant startedAt,
            Access access) {
        public Origin(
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
                Instant startedAt) {
            this(
                    psap,
                    callId,
                    incidentId,
                    sourceId,
                    service,
                    test,
                    lmpe,
                    spelling,
                    step,
                    explanation,
                    startedAt,
                    new Access(lmpe ? Channel.CHAT : Channel.PAGE, ResourcePriority.EMERGENCY, null, null));
        }

        /** The same beginning, as another PSAP has it. */
        public Origin at(String otherPsap, String why, Instant since) {
            return new Origin(
                    otherPsap,
                    callId,
                    incidentId,
                    sourceId,
                    service,
                    test,
                    lmpe,
                    spelling,
                    RoutingStep.DIRECT,
                    why,
                    since,
                    access);
        }
    }

    /**
     * How the caller came in.
     *
     * @param priority in Resource-Priority's esnet namespace
     * @param dialled the SIP URI in To, from which a plain client expects its replies
     */
    public record Access(
            Channel channel,
            int priority,
            @Nullable String dialled,
            @Nullable Verdict verstat) {}

    /**
     * @param language the last that the caller declared
     * @param typing is not stored
     */
    public record Contact(
            Caller caller,
            Presence presence,
            Instant lastHeardAt,
            @Nullable String language,
            boolean typing) {
        public Contact(Caller caller, Presence presence, Instant lastHeardAt) {
            this(caller, presence, lastHeardAt, null, false);
        }
    }

    public record Handling(
            State state,
            @Nullable String taker,
            @Nullable Instant answeredAt,
            @Nullable Party closedBy,
            @Nullable Instant closedAt,
            @Nullable Outcome outcome) {
        public static final Handling WAITING = new Handling(State.WAITING, null, null, null, null);

        public Handling(
                State state,
                @Nullable String taker,
                @Nullable Instant answeredAt,
                @Nullable Party closedBy,
                @Nullable Instant closedAt) {
            this(state, taker, answeredAt, closedBy, closedAt, null);
        }

        public Handling answered(String by, Instant at) {
            return new Handling(State.ACTIVE, by, at, null, null);
        }

        public Handling closed(Party by, Instant at) {
            return closed(by, at, null);
        }

        public Handling closed(Party by, Instant at, @Nullable Outcome why) {
            return new Handling(State.CLOSED, taker, answeredAt, by, at, why);
        }

        /** Whether another PSAP has the caller now. */
        public boolean hasMoved() {
            return outcome == Outcome.TRANSFERRED || outcome == Outcome.REDIRECTED;
        }
    }

    /**
     * The transcript in figures, so that a list needs no transcripts.
     *
     * @param undelivered outgoing messages that are being retried or have failed
     * @param preview the beginning of the caller's last text
     * @param lastFix the location in use, which a newer but coarser one does not displace
     */
    public record Tally(
            int received,
            int sent,
            int undelivered,
            int fixes,
            @Nullable String preview,
            @Nullable Fix lastFix,
            Extent extent) {
        public static final Tally NONE = new Tally(0, 0, 0, 0, null, null);

        public Tally(
                int received, int sent, int undelivered, int fixes, @Nullable String preview, @Nullable Fix lastFix) {
            this(received, sent, undelivered, fixes, preview, lastFix, new Extent(sent, 0, 0, 0, false));
        }
    }

    /**
     * @param lastMessageId ours; it runs on across a transfer
     * @param readUpTo the last entry that a call taker has seen
     * @param data how many of {@link Datum} there are
     * @param bytes of the bodies that are kept whole
     * @param ecall whether an MSD has been read
     */
    public record Extent(int lastMessageId, int readUpTo, int data, long bytes, boolean ecall) {}

    public State state() {
        return handling.state();
    }

    public Channel channel() {
        return origin.access().channel();
    }

    /** Whether another installation has handed it over, and has yet to show that it has let it go. */
    public boolean isArriving() {
        return transfer != null
                && transfer.direction() == Transfer.Direction.IN
                && transfer.stage() == Transfer.Stage.EXECUTING;
    }

    /** Whether it is being handed to another PSAP, so that call takers must wait. */
    public boolean isLeaving() {
        return transfer != null
                && transfer.direction() == Transfer.Direction.OUT
                && transfer.stage() == Transfer.Stage.EXECUTING;
    }
}
