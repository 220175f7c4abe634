package org.beacon112.persistence.lis;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The record of one read. It holds no location.
 *
 * @param id rises with time; 0 until it is stored
 * @param device null where a reference led to none of ours
 * @param askedBy {@code identity}, {@code reference} or {@code watch}
 * @param outcome {@code located}, or the HELD error code
 * @param server the other LIS that was asked
 */
public record LocationRead(
        long id,
        Instant at,
        String reader,
        @Nullable String device,
        String askedBy,
        String outcome,
        @Nullable String server,
        @Nullable String correlationId) {}
