package org.beacon112.persistence.ecrf;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The order that a version of a layer be live from some time, for good or until another time.
 *
 * @param id counts up within the layer
 * @param version null to have none live
 * @param changedAt when it was made, or rolled back or cancelled
 */
public record Activation(
        int id,
        @Nullable Integer version,
        Instant from,
        @Nullable Instant until,
        Instant changedAt,
        String changedBy) {}
