package org.beacon112.ejb.overview;

import java.time.Instant;
import org.beacon112.protocol.event.QueueState;
import org.jspecify.annotations.Nullable;

/**
 * A queue at this moment.
 *
 * @param name its PSAP's, or its id where it has no desk
 * @param unattended whether its desk has no call taker available; without a desk, no dequeuer
 * @param waitingSince when the conversation that has waited longest at its desk began
 * @param takers who are at its desk, and available
 * @param active the conversations that call takers have
 */
public record QueueStatus(
        String id,
        String name,
        QueueState state,
        boolean unattended,
        @Nullable Instant waitingSince,
        int takers,
        int active) {}
