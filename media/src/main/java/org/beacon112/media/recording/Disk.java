package org.beacon112.media.recording;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** The one thread that writes all recordings. Its queue is bounded: what does not fit is lost, and no call waits. */
public final class Disk implements AutoCloseable {
    /** Ten seconds of 200 calls' sound. */
    public static final long QUEUE_BYTES = 64L << 20;

    private static final long SPACE_CHECK = TimeUnit.SECONDS.toNanos(1);
    private static final int COST_OF_A_WRITE = 200;

    /** Where the queue is filling, video gives way first, and text last. */
    enum Priority {
        VIDEO(0.5),
        AUDIO(0.9),
        TEXT(1);

        private final double share;

        Priority(double share) {
            this.share = share;
        }
    }

    interface Work {
        void run() throws IOException;
    }

    private final ExecutorService writer;
    private final Path root;
    private final long queueBytes;
    private final long reserveBytes;
    private final Consumer<String> losses;
    private final AtomicLong queued = new AtomicLong();
    private long checkedAt = System.nanoTime() - SPACE_CHECK;
    private boolean full;

    /**
     * @param reserveBytes so much of the file system stays free, as the database may share it
     * @param losses told the cause of each write that is lost, on any thread
     */
    public Disk(Path root, long queueBytes, long reserveBytes, ThreadFactory threads, Consumer<String> losses) {
        this.root = root;
        this.queueBytes = queueBytes;
        this.reserveBytes = reserveBytes;
        this.losses = losses;
        writer = Executors.newSingleThreadExecutor(threads);
    }

    Path directory(String name) {
        return root.resolve(name);
    }

    public long queuedBytes() {
        return queued.get();
    }

    /** @param failed run, on any thread, if the work is refused or fails */
    void submit(Priority priority, int bytes, Work work, Runnable failed) {
        long cost = (long) bytes + COST_OF_A_WRITE;
        if (queued.addAndGet(cost) > queueBytes * priority.share) {
            queued.addAndGet(-cost);
            losses.accept("the disk is too slow");
            failed.run();
            return;
        }
        always(
                () -> {
                    queued.addAndGet(-cost);
                    if (priority != Priority.TEXT && isFull()) {
                        throw new IOException("the disk is nearly full");
                    }
                    work.run();
                },
                failed);
    }

    /** For closing what accepted work has opened. */
    void always(Work work, Runnable failed) {
        try {
            writer.execute(() -> {
                try {
                    work.run();
                } catch (IOException | RuntimeException e) {
                    losses.accept(e instanceof FileSystemException ? e.toString() : String.valueOf(e.getMessage()));
                    failed.run();
                }
            });
        } catch (RejectedExecutionException e) {
            failed.run();
        }
    }

    private boolean isFull() throws IOException {
        if (System.nanoTime() - checkedAt >= SPACE_CHECK) {
            full = Files.createDirectories(root).toFile().getUsableSpace() < reserveBytes;
            checkedAt = System.nanoTime();
        }
        return full;
    }

    /** Writes what is queued, for up to 5 seconds. */
    @Override
    public void close() {
        writer.shutdown();
        try {
            if (!writer.awaitTermination(5, TimeUnit.SECONDS)) {
                losses.accept("the node stopped before the disk had taken everything");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
