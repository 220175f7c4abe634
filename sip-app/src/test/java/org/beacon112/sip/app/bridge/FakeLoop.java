package org.beacon112.sip.app.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.beacon112.ejb.events.Timers;

/** Runs tasks on the test's thread, in the order of their time. Media threads may add some. */
final class FakeLoop implements Timers {
    private record Task(Instant at, long order, Runnable task, Future<?> handle) {}

    private final Queue<Task> tasks =
            new PriorityQueue<>(Comparator.comparing(Task::at).thenComparingLong(Task::order));
    private volatile Instant now = Instant.EPOCH;
    private long order;

    @Override
    public Instant now() {
        return now;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // never cancelled
    public void execute(Runnable task) {
        schedule(Duration.ZERO, task);
    }

    @Override
    public synchronized Future<?> schedule(Duration delay, Runnable task) {
        Future<?> handle = new CompletableFuture<>();
        tasks.add(new Task(now.plus(delay), order++, task, handle));
        notifyAll();
        return handle;
    }

    void pass(double seconds) {
        Instant end = now.plusMillis(Math.round(seconds * 1000));
        for (Task next = due(end); next != null; next = due(end)) {
            now = next.at().isAfter(now) ? next.at() : now;
            if (!next.handle().isCancelled()) {
                next.task().run();
            }
        }
        now = end;
    }

    /** For what the media threads bring about. No time passes here. */
    void until(BooleanSupplier condition) throws InterruptedException {
        Instant deadline = Instant.now().plusSeconds(20);
        for (pass(0); !condition.getAsBoolean(); pass(0)) {
            assertThat(Instant.now()).as("the condition has not come true").isBefore(deadline);
            synchronized (this) {
                if (tasks.isEmpty() || tasks.element().at().isAfter(now)) {
                    wait(20);
                }
            }
        }
    }

    private synchronized Task due(Instant end) {
        return tasks.isEmpty() || tasks.element().at().isAfter(end) ? null : tasks.remove();
    }
}
