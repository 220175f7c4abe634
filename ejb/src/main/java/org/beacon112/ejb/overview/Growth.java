package org.beacon112.ejb.overview;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;

/** How much a counter has grown of late. Not thread-safe. */
final class Growth {
    private record Sample(Instant at, long count) {}

    private final Duration window;
    private final InstantSource clock;
    private final Deque<Sample> samples = new ArrayDeque<>();

    /** The counter is 0 now. */
    Growth(Duration window, InstantSource clock) {
        this.window = window;
        this.clock = clock;
        samples.add(new Sample(clock.instant(), 0));
    }

    /** Call at short intervals, with the counter's value. */
    long within(long count) {
        Instant now = clock.instant();
        samples.add(new Sample(now, count));
        while (samples.getFirst().at().isBefore(now.minus(window))) {
            samples.removeFirst();
        }
        return count - samples.getFirst().count();
    }
}
