package org.beacon112.ejb.events;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.ManagedThreads;

/** A bean that is a thread of {@link Timers}. The SIP container bounds the requests that can wait for it. */
public abstract class TimerThread implements Timers {
    private static final Logger LOG = Logger.getLogger(TimerThread.class.getName());

    private final Instant origin = Instant.now();
    private final long originNanos = System.nanoTime();

    @Inject
    private ManagedThreads threads;

    private ScheduledThreadPoolExecutor executor;

    @PostConstruct
    protected void start() {
        executor = new ScheduledThreadPoolExecutor(1, threads, new ThreadPoolExecutor.DiscardPolicy());
        executor.setRemoveOnCancelPolicy(true);
    }

    @PreDestroy
    protected void stop() {
        executor.shutdownNow();
    }

    /** Does not jump when the system's clock is set. */
    @Override
    public Instant now() {
        return origin.plusNanos(System.nanoTime() - originNanos);
    }

    @Override
    public void execute(Runnable task) {
        executor.execute(logged(task));
    }

    @Override
    public Future<?> schedule(Duration delay, Runnable task) {
        return executor.schedule(logged(task), TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
    }

    private Runnable logged(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                LOG.severe("A task of the " + getClass().getSimpleName() + " failed: " + Failures.kind(e));
            }
        };
    }
}
