package org.beacon112.ejb.node;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.beacon112.persistence.outage.DatabaseDownException;

/** A bounded queue, and one thread that hands whatever has gathered in it to a writer. */
public final class BatchWriter<T> implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(BatchWriter.class.getName());
    private static final int MAX_BATCH = 500;
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration DRAIN = Duration.ofSeconds(10);
    private static final Duration OUTAGE_SHOWS = Duration.ofMillis(500);

    private final BlockingQueue<T> queue;
    private final Duration pause;
    private final Consumer<List<T>> writer;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread;

    /** @param pause how long to let items gather after a batch that was not full */
    public BatchWriter(String name, int capacity, Duration pause, ThreadFactory threads, Consumer<List<T>> writer) {
        this.queue = new LinkedBlockingQueue<>(capacity);
        this.pause = pause;
        this.writer = writer;
        thread = threads.newThread(this::run);
        thread.setName(name);
        thread.start();
    }

    /** Never waits. False if the queue is full or closed. */
    public boolean offer(T item) {
        return closing.getCount() > 0 && queue.offer(item);
    }

    /** For the writer: writes, and again as long as it fails while the database is away. The queue fills meanwhile. */
    public void outlasting(BooleanSupplier databaseUp, Runnable write) {
        while (true) {
            try {
                write.run();
                return;
            } catch (RuntimeException e) {
                // An outage shows a moment after its first failure.
                if (closesWithin(OUTAGE_SHOWS)
                        || (databaseUp.getAsBoolean() && !(e instanceof DatabaseDownException))) {
                    throw e;
                }
            }
        }
    }

    /** Writes what is queued. The thread is not interrupted, since that would close H2's file. */
    @Override
    public void close() {
        closing.countDown();
        try {
            thread.join(DRAIN.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            while (closing.getCount() > 0 || !queue.isEmpty()) {
                T first = queue.poll(POLL.toMillis(), TimeUnit.MILLISECONDS);
                if (first != null && write(first) < MAX_BATCH) {
                    closing.await(pause.toMillis(), TimeUnit.MILLISECONDS);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean closesWithin(Duration time) {
        try {
            return closing.await(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    private int write(T first) {
        List<T> batch = new ArrayList<>(List.of(first));
        queue.drainTo(batch, MAX_BATCH - 1);
        try {
            writer.accept(batch);
        } catch (Throwable e) {
            // Whatever it was, this thread's end would be the end of all writing.
            LOG.severe(thread.getName() + " lost " + batch.size() + " items: " + Failures.kind(e));
        }
        return batch.size();
    }
}
