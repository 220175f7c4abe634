package org.beacon112.media;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Keeps a fault in one handler, listener or sink from the rest of the conference. */
public final class Guard {
    private static final Logger LOG = Logger.getLogger(Guard.class.getName());

    /** A fault may come fifty times a second. */
    private static final long LOG_INTERVAL = TimeUnit.SECONDS.toNanos(10);

    private static final AtomicLong NEXT_LOG = new AtomicLong(System.nanoTime());

    private Guard() {}

    public static void run(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            report(e);
        }
    }

    /** Empty on a fault. */
    static <T> Optional<T> get(Supplier<Optional<T>> step) {
        try {
            return step.get();
        } catch (RuntimeException e) {
            report(e);
            return Optional.empty();
        }
    }

    /** Logs the kind and the place, and not the message, which may quote a caller. */
    public static void report(Exception fault) {
        long now = System.nanoTime();
        long due = NEXT_LOG.get();
        if (now - due >= 0 && NEXT_LOG.compareAndSet(due, now + LOG_INTERVAL)) {
            Exception bare = new Exception(fault.getClass().getName());
            bare.setStackTrace(fault.getStackTrace());
            LOG.log(Level.WARNING, "A step of media handling failed, and was skipped", bare);
        }
    }
}
