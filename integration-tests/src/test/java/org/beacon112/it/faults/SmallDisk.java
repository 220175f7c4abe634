package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;

/** A tmpfs over a directory, in a mount namespace that only the commands started {@link #inside} it share. */
final class SmallDisk implements AutoCloseable {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Command holder;
    private final Path directory;

    private SmallDisk(Command holder, Path directory) {
        this.holder = holder;
        this.directory = directory;
    }

    /** Empty where this user may make no such namespace. */
    static Optional<SmallDisk> over(Path directory, int megabytes) throws IOException {
        if (!Files.exists(Path.of("/proc/self/ns/mnt"))) {
            return Optional.empty();
        }
        // The holder reads this process's pipe, and so cannot outlive it.
        Command holder = Command.start(List.of(
                "unshare",
                ROOT ? "-m" : "-Urm",
                "sh",
                "-c",
                "mount -t tmpfs -o size=" + megabytes + "m,mode=700 small \"$0\" && echo is-mounted && exec cat",
                directory.toString()));
        Eventually.holds(() -> assertThat(!holder.isAlive() || holder.output().contains("is-mounted"))
                .isTrue());
        return holder.isAlive() ? Optional.of(new SmallDisk(holder, directory)) : Optional.empty();
    }

    /** What a command line must begin with. */
    List<String> inside() {
        String pid = Long.toString(holder.pid());
        return ROOT
                ? List.of("nsenter", "-m", "-t", pid)
                : List.of("nsenter", "--preserve-credentials", "-U", "-m", "-t", pid);
    }

    /** The directory's new content, for this process. */
    Path fromOutside() {
        return Path.of("/proc/" + holder.pid() + "/root" + directory);
    }

    /** Writes until not a byte more fits. */
    void fill() throws IOException {
        try (FileChannel file = FileChannel.open(filler(), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            ByteBuffer block = ByteBuffer.allocateDirect(1 << 20);
            try {
                while (true) {
                    file.write(block.clear());
                }
            } catch (IOException full) {
                assertThat(full).hasMessageContaining("No space left");
            }
        }
    }

    void free() throws IOException {
        Files.deleteIfExists(filler());
    }

    @Override
    public void close() {
        holder.close();
    }

    private Path filler() {
        return fromOutside().resolve("filler");
    }
}
