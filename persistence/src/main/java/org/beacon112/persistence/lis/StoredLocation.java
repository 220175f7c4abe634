package org.beacon112.persistence.lis;

import java.time.Instant;
import org.beacon112.protocol.location.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A device's newest location from one source.
 *
 * @param by the user who pushed it
 * @param shape for the geometry columns; not read back
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record StoredLocation(
        String device,
        String source,
        Instant at,
        String by,
        byte[] pidfLo,
        @Nullable Shape shape) {}
