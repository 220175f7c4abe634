package org.beacon112.ejb.events;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/** Runs tasks only when told, in the order of their time. */
final class FakeTimers implements Timers {
    private record Task(Instant at, long order, Runnable task, Future<?> handle) {}

    private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    private final PriorityQueue<Task> tasks =
            new PriorityQueue<>(Comparator.comparing(Task::at).thenComparingLong(Task::order));
    private Instant now = START;
    private long order;

    @Override
    public Instant now() {
        return now;
    }

    double seconds() {
        return Duration.between(START, now).toMillis() / 1000.0;
    }

    @Override
    public void execute(Runnable task) {
        tasks.add(new Task(now, order++, task, new CompletableFuture<>()));
    }

    @Override
    public Future<?> schedule(Duration delay, Runnable task) {
        Future<?> future = new CompletableFuture<>();
        tasks.add(new Task(now.plus(delay), order++, task, future));
        return future;
    }

    void pass(double seconds) {
        Instant end = now.plusMillis(Math.round(seconds * 1000));
        while (!tasks.isEmpty() && !tasks.element().at().isAfter(end)) {
            Task next = tasks.remove();
            now = next.at();
            if (!next.handle().isCancelled()) {
                next.task().run();
            }
        }
        now = end;
    }

    boolean isIdle() {
        return tasks.stream().allMatch(task -> task.handle().isCancelled());
    }
}
