package org.beacon112.ejb.events;

import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** One pending task at most. */
final class Timer {
    private final Timers timers;
    private @Nullable Future<?> pending;

    Timer(Timers timers) {
        this.timers = timers;
    }

    /** Replaces what was set. */
    void set(Duration delay, Runnable task) {
        cancel();
        pending = timers.schedule(delay, task);
    }

    void cancel() {
        if (pending != null) {
            pending.cancel(false);
            pending = null;
        }
    }
}
