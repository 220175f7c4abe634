package org.beacon112.persistence.lis;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.beacon112.protocol.location.Shape;

/**
 * A device's newest location from one source.
 *
 * @param by the user who pushed it
 * @param shape for the geometry columns; not read back
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record StoredLocation(String device, String source, Instant at, String by, byte[] pidfLo, @Nullable Shape shape) {}
