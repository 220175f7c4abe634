package org.beacon112.persistence.outage;

import jakarta.persistence.PersistenceException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Runs work on the database on another thread, so that its caller can walk away from it. No time-out of a pool or a
 * driver could do that: it would also end the long queries of a sound database.
 */
public final class Attempts implements AutoCloseable {
    private static final long GLANCE_MILLIS = 50;
    private static final ThreadLocal<AtomicBoolean> GIVEN_UP = new ThreadLocal<>();

    /** As many as there are callers, and those given up, which end with their connection or their wait for one. */
    private final ExecutorService workers;

    private final BooleanSupplier up;

    public Attempts(ThreadFactory threads, BooleanSupplier up) {
        this.up = up;
        workers = Executors.newCachedThreadPool(threads);
    }

    /** Whether this thread does the work of an attempt. */
    static boolean isWithin() {
        return GIVEN_UP.get() != null;
    }

    /** Within an attempt, ends it if its caller has walked away. */
    public static void requireWanted() {
        AtomicBoolean givenUp = GIVEN_UP.get();
        if (givenUp != null && givenUp.get()) {
            throw new DatabaseDownException();
        }
    }

    /** @throws DatabaseDownException when the database is or goes down, or the patience ends */
    public <T> T call(Callable<T> work, Duration patience) throws Exception {
        if (!up.getAsBoolean()) {
            throw new DatabaseDownException();
        }
        AtomicBoolean givenUp = new AtomicBoolean();
        Future<T> result;
        try {
            result = workers.submit(() -> {
                GIVEN_UP.set(givenUp);
                try {
                    return work.call();
                } finally {
                    GIVEN_UP.remove();
                }
            });
        } catch (RejectedExecutionException | IllegalStateException stopping) {
            // The last writers may outlast the server's threads.
            return work.call();
        }
        try {
            return await(result, patience);
        } finally {
            givenUp.set(true);
        }
    }

    @Override
    public void close() {
        workers.shutdown();
    }

    /** Counts glances, and not time: a pause of this process is not the database's. */
    private <T> T await(Future<T> result, Duration patience) throws Exception {
        for (long left = patience.toMillis(); ; left -= GLANCE_MILLIS) {
            try {
                return result.get(GLANCE_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                if (left <= GLANCE_MILLIS || !up.getAsBoolean()) {
                    throw new DatabaseDownException();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new PersistenceException("the wait for the database was interrupted", e);
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof Exception cause ? cause : e;
            }
        }
    }
}
