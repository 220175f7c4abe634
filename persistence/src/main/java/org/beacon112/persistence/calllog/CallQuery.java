package org.beacon112.persistence.calllog;

import java.time.Instant;
import java.util.UUID;
import org.beacon112.persistence.esrp.RoutingStep;
import org.jspecify.annotations.Nullable;

/**
 * Which lines of the call log to list, newest first. What is null does not restrict.
 *
 * @param until exclusive
 * @param caller a number or its last digits, or the beginning of an address or a name
 * @param test lists tests in place of real calls
 */
public record CallQuery(
        @Nullable Instant since,
        @Nullable Instant until,
        @Nullable String caller,
        @Nullable String callId,
        @Nullable String psap,
        @Nullable String service,
        @Nullable RoutingStep step,
        LoggedCall.@Nullable Outcome outcome,
        @Nullable Boolean test) {

    /** The last line of a page. The next page is found by it, however deep it lies. */
    public record Key(Instant at, UUID id) {
        public static Key of(LoggedCall call) {
            return new Key(call.arrival().at(), call.id());
        }
    }

    public static CallQuery byCallId(String callId) {
        return new CallQuery(null, null, null, callId, null, null, null, null, null);
    }
}
