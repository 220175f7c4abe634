package org.beacon112.ejb.events;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;

/** One thread, such as that on which all subscriptions live, so that they need no locks. Its tasks must not block. */
public interface Timers extends Executor {
    Instant now();

    Future<?> schedule(Duration delay, Runnable task);
}
