package org.beacon112.ejb.events;

import java.time.Duration;

/** Pauses between attempts: a second, then twice as long each time, up to a limit. */
final class Backoff {
    private final Duration longest;
    private int failures;

    Backoff(Duration longest) {
        this.longest = longest;
    }

    Duration next() {
        return Pace.shorter(Duration.ofSeconds(1L << Math.min(failures++, 20)), longest);
    }

    void reset() {
        failures = 0;
    }
}
