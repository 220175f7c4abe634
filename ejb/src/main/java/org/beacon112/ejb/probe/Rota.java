package org.beacon112.ejb.probe;

import java.time.Duration;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** When a round of probes is due. Times are on the monotonic clock, so that setting the date delays none. */
final class Rota {
    /** The node has better things to do as it starts. */
    static final Duration AFTER_START = Duration.ofSeconds(30);

    /** Several changes in a row get one round. */
    static final Duration AFTER_CHANGE = Duration.ofSeconds(2);

    static final Duration WHILE_FAILING = Duration.ofSeconds(30);

    enum Round {
        NONE,
        /** Only what has failed. */
        FAILED,
        ALL
    }

    private final boolean enabled;
    private final long interval;
    private final LongSupplier nanos;
    private @Nullable Object edition;
    private boolean asked;
    private long dueAt;
    private long recheckAt;

    Rota(boolean enabled, Duration interval, LongSupplier nanos) {
        this.enabled = enabled;
        this.interval = interval.toNanos();
        this.nanos = nanos;
        dueAt = nanos.getAsLong() + Math.min(this.interval, AFTER_START.toNanos());
        recheckAt = dueAt;
    }

    synchronized void ask() {
        asked = true;
    }

    /** @param now differs from the last one after a change of routing */
    synchronized Round next(Object now, boolean failing) {
        long time = nanos.getAsLong();
        if (edition != null && !edition.equals(now) && dueAt - time > AFTER_CHANGE.toNanos()) {
            dueAt = time + AFTER_CHANGE.toNanos();
        }
        edition = now;
        if (asked || (enabled && time - dueAt >= 0)) {
            asked = false;
            return Round.ALL;
        }
        return enabled && failing && time - recheckAt >= 0 ? Round.FAILED : Round.NONE;
    }

    synchronized void ended(Round round) {
        recheckAt = nanos.getAsLong() + WHILE_FAILING.toNanos();
        if (round == Round.ALL) {
            dueAt = nanos.getAsLong() + interval;
        }
    }

    synchronized boolean isAsked() {
        return asked;
    }

    /** For how long a round has been due, and has not ended. */
    synchronized Duration overdue() {
        return Duration.ofNanos(enabled ? Math.max(0, nanos.getAsLong() - dueAt) : 0);
    }
}
