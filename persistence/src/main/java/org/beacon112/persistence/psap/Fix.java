package org.beacon112.persistence.psap;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.beacon112.protocol.location.Location;

/**
 * One location in a caller's trail.
 *
 * @param seq counts from 1 within the conversation
 * @param at when it reached the PSAP
 */
public record Fix(int seq, Instant at, Location location, Origin origin) {
    /** Two days of heartbeats from a moving caller. From here on, each new location replaces the newest. */
    public static final int LAST = 10_000;

    /** How a location reached the PSAP. */
    public enum Origin {
        VALUE,
        MSD,
        ALERT,
        REFERENCE,
        /** From the LIS, by the caller's identity. */
        IDENTITY
    }

    public Fix(int seq, Instant at, Location location) {
        this(seq, at, location, Origin.VALUE);
    }

    /** Equal for the fixes that follow each other, and different for those that stand side by side. */
    public String source() {
        return requireNonNullElse(location.source(), origin.name());
    }
}
