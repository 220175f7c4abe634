package org.beacon112.ejb.psap;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;

/** Runs one conversation's steps one after the other, each to the end of its commit, without blocking a thread. */
final class Turns {
    private static final int MAX_WAITING = 256;

    private CompletableFuture<Void> last = completedFuture(null);
    private int waiting;

    /** Fails at once where too many steps are waiting. */
    <T> CompletableFuture<T> take(Supplier<CompletableFuture<T>> step) {
        return take(step, MAX_WAITING);
    }

    /** For a step that must not be lost, and whose number is bounded otherwise. */
    <T> CompletableFuture<T> takeRegardless(Supplier<CompletableFuture<T>> step) {
        return take(step, Integer.MAX_VALUE);
    }

    private <T> CompletableFuture<T> take(Supplier<CompletableFuture<T>> step, int limit) {
        CompletableFuture<Void> before;
        CompletableFuture<Void> over = new CompletableFuture<>();
        synchronized (this) {
            if (waiting >= limit) {
                return CompletableFuture.failedFuture(new RejectedExecutionException("too many steps are waiting"));
            }
            waiting++;
            before = last;
            last = over;
        }
        return before.thenCompose(unused -> step.get()).whenComplete((result, failure) -> {
            synchronized (this) {
                waiting--;
            }
            over.complete(null);
        });
    }

    synchronized boolean isIdle() {
        return waiting == 0;
    }
}
