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
        String explanation) {}
