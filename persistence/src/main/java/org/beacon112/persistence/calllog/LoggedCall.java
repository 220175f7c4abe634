package org.beacon112.persistence.calllog;

import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.sip.Caller;
import org.jspecify.annotations.Nullable;

/**
 * One line of the call log: a call's stay at one PSAP, local or outside. A call that moves has one for each.
 *
 * @param id the conversation's, where a local PSAP has it
 * @param version of two with one id, the higher is the later
 */
public record LoggedCall(UUID id, long version, Arrival arrival, Fate fate) {
    /**
     * @param psap a local PSAP's id, or the next hop's URI; empty where none took the request
     * @param step null where none took it
     */
    public record Arrival(
            Instant at,
            String callId,
            Party caller,
            String service,
            Conversation.Channel channel,
            boolean test,
            String psap,
            @Nullable RoutingStep step) {}

    public record Party(
            String uri, @Nullable String name, @Nullable String identity) {
        public static Party of(Caller caller) {
            return new Party(caller.uri(), caller.name(), caller.identity());
        }
    }

    /** @param status the final SIP status, where an outside PSAP or the ESRP gave it */
    public record Fate(
            Outcome outcome,
            @Nullable Instant answeredAt,
            @Nullable Instant endedAt,
            @Nullable String taker,
            @Nullable Integer status) {}

    public enum Outcome {
        WAITING,
        ANSWERED,
        /** The caller gave up before anyone answered. */
        ABANDONED,
        /** It rang, or lay silent, for as long as it may. */
        UNANSWERED,
        INTERRUPTED,
        TRANSFERRED,
        REDIRECTED,
        RETURNED,
        /** Ended here without an answer, as a test or an alert is. */
        CLOSED,
        /** Sent to an outside PSAP, whose final response is not known. */
        FORWARDED,
        /** An outside PSAP took the message. When a person answered there is not known. */
        DELIVERED,
        /** The outside PSAP did not take it, and another destination was tried. */
        DIVERTED,
        REFUSED,
        /** No emergency call, but a call taker's own to the caller. */
        CALLBACK
    }

    public LoggedCall then(Fate next) {
        return new LoggedCall(id, version + 1, arrival, next);
    }

    /** Null until it is answered. */
    public @Nullable Duration timeToAnswer() {
        return fate.answeredAt() == null ? null : Duration.between(arrival.at(), fate.answeredAt());
    }
}
