package org.beacon112.ejb.psap;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A transfer that waits for a call taker's choice.
 *
 * @param from the other PSAP's name
 */
public record Offer(
        String id,
        String psap,
        String callId,
        String from,
        @Nullable String reason,
        Instant expiresAt) {}
