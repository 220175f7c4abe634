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
        Duration pause = Duration.ofSeconds(1L << Math.min(failures++, 20));
        return pause.compareTo(longest) < 0 ? pause : longest;
    }

    void reset() {
        failures = 0;
    }
}
