package org.beacon112.persistence.psap;

import java.time.Instant;
import org.beacon112.protocol.location.Location;

/**
 * One location in a caller's trail.
 *
 * @param seq counts from 1 within the conversation
 * @param at when it reached the PSAP
 */
public record Fix(int seq, Instant at, Location location) {
    /** Two days of heartbeats from a moving caller. From here on, each new location replaces the newest. */
    public static final int LAST = 10_000;
}
