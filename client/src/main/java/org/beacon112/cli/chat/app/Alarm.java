package org.beacon112.cli.chat.app;

import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** A timer on a chat's loop. */
final class Alarm {
    private final Loop loop;
    private @Nullable Future<?> pending;

    Alarm(Loop loop) {
        this.loop = loop;
    }

    /** Does nothing if the alarm is set already. */
    void set(Duration delay, Runnable action) {
        if (pending == null) {
            pending = loop.schedule(delay, () -> {
                pending = null;
                action.run();
            });
        }
    }

    boolean isSet() {
        return pending != null;
    }

    void cancel() {
        if (pending != null) {
            pending.cancel(false);
            pending = null;
        }
    }
}
