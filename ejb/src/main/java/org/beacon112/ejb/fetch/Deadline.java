package org.beacon112.ejb.fetch;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A moment on the monotonic clock. */
public record Deadline(long nanoTime) {
    public static Deadline in(Duration time) {
        return new Deadline(System.nanoTime() + time.toNanos());
    }

    public boolean hasPassed() {
        return nanosLeft() <= 0;
    }

    /** The end of the first of so many equal shares of the time that is left. */
    public Deadline share(int shares) {
        return in(Duration.ofNanos(nanosLeft() / shares));
    }

    /** A copy that fails with a {@link java.util.concurrent.TimeoutException} at this moment. */
    public <T> CompletableFuture<T> limit(CompletableFuture<T> work) {
        return work.thenApply(result -> result).orTimeout(Math.max(0, nanosLeft()), TimeUnit.NANOSECONDS);
    }

    public Duration left() {
        return Duration.ofNanos(Math.max(1, nanosLeft()));
    }

    private long nanosLeft() {
        return nanoTime - System.nanoTime();
    }
}
