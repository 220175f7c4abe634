package org.beacon112.ejb.calllog;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.calllog.LoggedCall;

/** Lines that wait to be written. Only the latest version of each is kept, also while the database is down. */
final class Backlog implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Backlog.class.getName());

    private final Map<UUID, LoggedCall> waiting = new ConcurrentHashMap<>();
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Duration pause;
    private final Consumer<List<LoggedCall>> store;
    private final Runnable lost;
    private final BatchWriter<UUID> writer;
    private boolean failing;

    /** @param pause between batches, and between attempts */
    Backlog(int capacity, Duration pause, ThreadFactory threads, Consumer<List<LoggedCall>> store, Runnable lost) {
        this.pause = pause;
        this.store = store;
        this.lost = lost;
        writer = new BatchWriter<>("beacon112-call-log", capacity, pause, threads, this::write);
    }

    /** Never waits. */
    void add(LoggedCall call) {
        waiting.compute(call.id(), (id, known) -> {
            if (known != null) {
                return known.version() > call.version() ? known : call;
            }
            if (writer.offer(id)) {
                return call;
            }
            lost.run();
            return null;
        });
    }

    int size() {
        return waiting.size();
    }

    @Override
    public void close() {
        closing.countDown();
        writer.close();
    }

    private void write(List<UUID> ids) {
        List<LoggedCall> calls =
                ids.stream().map(waiting::remove).filter(Objects::nonNull).toList();
        try {
            store.accept(calls);
            failing = false;
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.warning("The call log waits for the database: " + Failures.kind(e));
            }
            failing = true;
            calls.forEach(this::add);
            rest();
        }
    }

    private void rest() {
        try {
            closing.await(pause.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
