package org.beacon112.fuzz;

import java.lang.management.ManagementFactory;
import java.time.Duration;

/** The time limit for one input. It counts this thread's processor time, so a busy machine fails nothing. */
final class Stopwatch {
    private final long began = now();

    /** Work in proportion to the input stays far below it, and work in proportion to its square far above. */
    static Duration limit(int bytes) {
        return Duration.ofMillis(250 + bytes / 512);
    }

    Duration elapsed() {
        return Duration.ofNanos(now() - began);
    }

    boolean isWithinLimit(int bytes) {
        return elapsed().compareTo(limit(bytes)) <= 0;
    }

    private static long now() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
