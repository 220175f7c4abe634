package org.beacon112.media.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** One recording's directory, its clock, and its index. */
final class Folder {
    private final Disk disk;
    private final Path directory;
    private final LongSupplier nanoTime;
    private final long began;
    private final TrackFile index;
    private final List<TrackFile> files = new CopyOnWriteArrayList<>();
    private final AtomicLong firstLoss = new AtomicLong(-1);

    /** The index's lines that the disk has yet to take. They are few, and without them nothing can be played. */
    private final Queue<JsonLine> pending = new ConcurrentLinkedQueue<>();

    Folder(Disk disk, String name, LongSupplier nanoTime) {
        this.disk = disk;
        this.nanoTime = nanoTime;
        directory = disk.directory(name);
        began = nanoTime.getAsLong();
        index = file("index.jsonl");
    }

    long elapsedMs() {
        return TimeUnit.NANOSECONDS.toMillis(nanoTime.getAsLong() - began);
    }

    TrackFile file(String name) {
        TrackFile file = new TrackFile(directory.resolve(name));
        files.add(file);
        return file;
    }

    void note(JsonLine line) {
        pending.add(line);
        write(Disk.Priority.TEXT, 0, () -> {}, () -> {});
    }

    /** @param failed run, on any thread, if the write is lost */
    void write(Disk.Priority priority, int bytes, Disk.Work work, Runnable failed) {
        disk.submit(
                priority,
                bytes,
                () -> {
                    writeIndex();
                    work.run();
                },
                () -> {
                    if (firstLoss.compareAndSet(-1, elapsedMs())) {
                        note(new JsonLine("loss", firstLoss.get()));
                    }
                    failed.run();
                });
    }

    void close() {
        pending.add(new JsonLine("end", elapsedMs()));
        disk.always(
                () -> {
                    try {
                        writeIndex();
                    } finally {
                        for (TrackFile file : files) {
                            file.close();
                        }
                    }
                },
                () -> {});
    }

    private void writeIndex() throws IOException {
        for (JsonLine line = pending.peek(); line != null; line = pending.peek()) {
            index.append(line.bytes());
            pending.remove();
        }
    }
}
