package org.beacon112.ejb.overview;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The room for one of the node's directories. */
final class Disk {
    private static final long MB = 1024 * 1024;
    private static final long FULL_MB = 100;

    /** Longer than a sound disk takes under load. */
    private static final Duration SILENCE = Duration.ofSeconds(30);

    /** @param fault why nothing can be written; null if it can */
    private record Reading(
            Instant at, long freeBytes, @Nullable String fault) {}

    private final String name;
    private final Path directory;
    private final long warningMb;
    private final InstantSource clock;
    private volatile Reading last;
    private boolean low;

    Disk(String name, Path directory, long warningMb, InstantSource clock) {
        this.name = name;
        this.directory = directory.toAbsolutePath();
        this.warningMb = warningMb;
        this.clock = clock;
        last = new Reading(clock.instant(), -1, null);
    }

    /** May hang with the disk. Free space says nothing of inodes, quotas or a read-only mount, so it writes too. */
    void measure() {
        Path existing = directory;
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        long free = -1;
        String fault = null;
        try {
            free = Files.getFileStore(existing).getUsableSpace();
            try (FileChannel file = FileChannel.open(
                    existing.resolve(".beacon112-" + UUID.randomUUID()),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE)) {
                file.write(ByteBuffer.allocate(1));
            }
        } catch (FileSystemException e) {
            fault = requireNonNullElse(e.getReason(), e.getClass().getSimpleName());
        } catch (IOException e) {
            fault = requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
        }
        last = new Reading(clock.instant(), free, fault);
    }

    /** Not a number while it is unknown. */
    double freeBytes() {
        long free = last.freeBytes();
        return free < 0 ? Double.NaN : (double) free;
    }

    /** For one thread. Never blocks. */
    List<Alarm> alarms() {
        Reading now = last;
        if (now.fault() != null) {
            return critical("Nothing can be written to " + directory + ": " + now.fault() + ".");
        }
        if (now.at().plus(SILENCE).isBefore(clock.instant())) {
            return critical("The disk of " + directory + " has not answered since "
                    + now.at().truncatedTo(ChronoUnit.SECONDS) + ".");
        }
        return now.freeBytes() < 0 ? List.of() : judge(now.freeBytes() / MB);
    }

    /** It clears a tenth above the limit, so that a disk at the limit raises one alarm. */
    List<Alarm> judge(long freeMb) {
        low = freeMb < (low ? warningMb + warningMb / 10 : warningMb);
        String detail = freeMb + " MB are free for " + directory + ".";
        if (freeMb < FULL_MB) {
            return critical(detail);
        }
        return low ? List.of(Alarm.warning(Alarm.Kind.DISK_FULL, name, detail)) : List.of();
    }

    private List<Alarm> critical(String detail) {
        return List.of(Alarm.critical(Alarm.Kind.DISK_FULL, name, detail));
    }
}
