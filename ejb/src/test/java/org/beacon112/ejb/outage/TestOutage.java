package org.beacon112.ejb.outage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beacon112.persistence.outage.DatabaseDownException;
import org.beacon112.persistence.outage.Reach;
import org.beacon112.persistence.outage.Spool;

/** A spool in a directory of its own, before a database that the test takes away. */
public final class TestOutage implements Reach, AutoCloseable {
    public final Path data;
    public volatile Spooler spooler;
    public volatile boolean up = true;

    public TestOutage() {
        try {
            data = Files.createTempDirectory("beacon112-outage");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        restart();
    }

    /** As after a crash: only the files are left. */
    public void restart() {
        try {
            spooler = new Spooler(data, 64 << 20, this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Puts a file where the spool's directory would be made. */
    public void blockSpool() throws IOException {
        Files.createFile(data.resolve(Spool.DIRECTORY));
    }

    public void requireUp() {
        if (!up) {
            throw new DatabaseDownException();
        }
    }

    @Override
    public boolean isUp() {
        return up;
    }

    @Override
    public <T> T within(Duration patience, Supplier<T> work) {
        requireUp();
        return work.get();
    }

    @Override
    public void close() {
        try (Stream<Path> files = Files.walk(data)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
