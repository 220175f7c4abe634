package org.beacon112.ejb.node;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** Repeats tasks that may wait for the database, each on a thread of its own, so that they hold up no shared timer. */
public final class Chores implements AutoCloseable {
    private static final long GRACE_SECONDS = 2;

    private final ThreadFactory threads;
    private final List<ScheduledExecutorService> timers = new ArrayList<>();

    public Chores(ThreadFactory threads) {
        this.threads = threads;
    }

    /** Begins at once. The task must catch its own failures, since one that escapes ends the repeating. */
    @SuppressWarnings("FutureReturnValueIgnored") // it ends with its executor
    public void repeat(Runnable task, Duration pause) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(threads);
        timers.add(timer);
        timer.scheduleWithFixedDelay(task, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** No thread is interrupted, since that would close H2's file. */
    @Override
    public void close() {
        timers.forEach(ScheduledExecutorService::shutdown);
        try {
            for (ScheduledExecutorService timer : timers) {
                timer.awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
