package org.beacon112.persistence.outage;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * What was acknowledged and is not in the database yet: {@link Line}s in numbered files. A file is replayed whole and
 * then deleted, so a crash repeats one file at most. Any thread may append, and one replays. Asking never waits.
 */
public final class Spool {
    /** Within the data directory. */
    public static final String DIRECTORY = "spool";

    /** The next append after so much begins a new file. */
    static final int FILE_BYTES = 1 << 20;

    private static final Logger LOG = Logger.getLogger(Spool.class.getName());

    /** A file that takes no more. */
    public record Portion(Path file, List<byte[]> lines) {}

    private static final class Segment {
        final Path file;
        long bytes;
        long records;

        Segment(Path file) {
            this.file = file;
        }
    }

    private final Path directory;
    private final long limit;
    private final Deque<Segment> segments = new ArrayDeque<>();
    /** Each key's last file. */
    private final Map<String, Path> keys = new ConcurrentHashMap<>();

    private @Nullable Segment open;
    private long lastNumber;
    private volatile long bytes;
    private volatile long records;
    private volatile boolean empty = true;

    /** Reads what is there, and writes nothing. */
    public Spool(Path data, long limit) throws IOException {
        this.limit = limit;
        directory = data.resolve(DIRECTORY);
        for (Path file : files(data)) {
            Segment segment = new Segment(file);
            segments.add(segment);
            Line.split(file, line -> {
                Line.parse(line).ifPresent(sound -> keys.put(sound.key(), file));
                count(segment, 1, line.length);
            });
            lastNumber = Long.parseLong(String.valueOf(file.getFileName()).substring(0, 16));
            empty = false;
        }
    }

    /** Oldest first. */
    public static List<Path> files(Path data) throws IOException {
        return SyncedFiles.list(data.resolve(DIRECTORY), "\\d{16}\\.spool");
    }

    /** They are durable when it returns. After a failure they are gone, unless the disk refuses that too. */
    public synchronized void append(List<Line> lines) throws IOException {
        List<byte[]> encoded = lines.stream().map(Line::bytes).toList();
        long size = encoded.stream().mapToLong(line -> line.length).sum();
        if (bytes + size > limit) {
            throw new IOException("it has reached its limit of " + (limit >> 20) + " MB");
        }
        Segment segment = open == null || open.bytes >= FILE_BYTES ? begin() : open;
        try {
            SyncedFiles.append(segment.file, out -> {
                for (byte[] line : encoded) {
                    out.write(line);
                }
            });
        } catch (IOException e) {
            takeBack(segment, e);
            throw e;
        }
        count(segment, lines.size(), size);
        lines.forEach(line -> keys.put(line.key(), segment.file));
    }

    /** Whether a record of that key waits, so that a later one must come after it. */
    public boolean holds(String key) {
        return keys.containsKey(key);
    }

    public Set<String> keys() {
        return Set.copyOf(keys.keySet());
    }

    public boolean isEmpty() {
        return empty;
    }

    public long bytes() {
        return bytes;
    }

    public long records() {
        return records;
    }

    public long limit() {
        return limit;
    }

    /** The sound records, oldest first. Call it before the replay begins. */
    public synchronized void forEach(Consumer<Line> reader) throws IOException {
        for (Segment segment : segments) {
            Line.split(segment.file, line -> Line.parse(line).ifPresent(reader));
        }
    }

    /** The same one until it is {@link #release}d. */
    public Optional<Portion> oldest() throws IOException {
        Segment first;
        synchronized (this) {
            first = segments.peekFirst();
            if (first == null) {
                return Optional.empty();
            }
            open = first.equals(open) ? null : open;
        }
        List<byte[]> lines = new ArrayList<>();
        if (Files.notExists(first.file)) {
            LOG.severe("Someone has removed " + first.file + ", with " + first.records + " records.");
        } else {
            Line.split(first.file, lines::add);
        }
        return Optional.of(new Portion(first.file, lines));
    }

    /** Call when the database has it all. Should the file stay, it is not given again before a restart. */
    public void release(Portion replayed) throws IOException {
        try {
            SyncedFiles.delete(replayed.file());
        } finally {
            replayed.lines()
                    .forEach(line -> Line.parse(line).ifPresent(one -> keys.remove(one.key(), replayed.file())));
            dropFirst();
        }
    }

    private synchronized void dropFirst() {
        Segment first = segments.removeFirst();
        count(first, -first.records, -first.bytes);
        if (segments.isEmpty()) {
            // Those of damaged lines.
            keys.clear();
            empty = true;
        }
    }

    private Segment begin() throws IOException {
        // By the clock, so that no name comes again after the spool has been empty.
        lastNumber = Math.max(lastNumber + 1, System.currentTimeMillis());
        Segment segment = new Segment(directory.resolve(String.format(Locale.ROOT, "%016d.spool", lastNumber)));
        SyncedFiles.create(segment.file);
        segments.add(segment);
        open = segment;
        empty = false;
        return segment;
    }

    /** Nothing may follow half a line. */
    private void takeBack(Segment segment, IOException failure) {
        if (!Files.exists(segment.file)) {
            open = null;
            return;
        }
        try (RandomAccessFile file = new RandomAccessFile(segment.file.toFile(), "rw")) {
            file.setLength(segment.bytes);
        } catch (IOException e) {
            failure.addSuppressed(e);
            open = null;
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // under the lock, or in the constructor
    private void count(Segment segment, long moreRecords, long moreBytes) {
        segment.records += moreRecords;
        segment.bytes += moreBytes;
        records += moreRecords;
        bytes += moreBytes;
    }
}
