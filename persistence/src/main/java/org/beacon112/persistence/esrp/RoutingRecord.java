package org.beacon112.persistence.esrp;

import java.time.Instant;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.sip.Caller;
import org.jspecify.annotations.Nullable;

/**
 * One routing decision.
 *
 * @param chat whether later messages with this Call Identifier follow it to an outside PSAP
 * @param boundary layer and feature of the mapping
 * @param destination a local PSAP's id, or the next hop's URI
 * @param grounds JSON that explains the decision and lets it be replayed; null in rows from before policy routing
 */
public record RoutingRecord(
        Instant at,
        String callId,
        String method,
        String service,
        Caller caller,
        @Nullable Position position,
        RoutingStep step,
        @Nullable String boundary,
        String destination,
        boolean chat,
        String explanation,
        @Nullable String grounds) {

    public RoutingRecord(
            Instant at,
            String callId,
            String method,
            String service,
            Caller caller,
            @Nullable Position position,
            RoutingStep step,
            @Nullable String boundary,
            String destination,
            boolean chat,
            String explanation) {
        this(at, callId, method, service, caller, position, step, boundary, destination, chat, explanation, null);
    }

    public RoutingRecord withGrounds(String json) {
        return new RoutingRecord(
                at, callId, method, service, caller, position, step, boundary, destination, chat, explanation, json);
    }
}
