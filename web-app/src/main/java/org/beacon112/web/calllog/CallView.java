package org.beacon112.web.calllog;

import java.time.Duration;
import java.time.Instant;
import org.beacon112.persistence.calllog.LoggedCall;
import org.beacon112.web.Names;
import org.jspecify.annotations.Nullable;

/**
 * A line of the call log as the API shows it.
 *
 * @param psap absent where no destination took the request
 * @param answerSeconds from its arrival until it was answered
 */
public record CallView(
        String id,
        Instant at,
        String callId,
        LoggedCall.Party caller,
        String service,
        String channel,
        boolean test,
        @Nullable String psap,
        @Nullable String step,
        String outcome,
        @Nullable Integer status,
        @Nullable String taker,
        @Nullable Instant answeredAt,
        @Nullable Double answerSeconds,
        @Nullable Instant endedAt) {

    static CallView of(LoggedCall call) {
        LoggedCall.Arrival arrival = call.arrival();
        LoggedCall.Fate fate = call.fate();
        Duration wait = call.timeToAnswer();
        return new CallView(
                call.id().toString(),
                arrival.at(),
                arrival.callId(),
                arrival.caller(),
                arrival.service(),
                Names.of(arrival.channel()),
                arrival.test(),
                arrival.psap().isEmpty() ? null : arrival.psap(),
                arrival.step() == null ? null : Names.of(arrival.step()),
                Names.of(fate.outcome()),
                fate.status(),
                fate.taker(),
                fate.answeredAt(),
                wait == null ? null : wait.toMillis() / 1000.0,
                fate.endedAt());
    }
}
