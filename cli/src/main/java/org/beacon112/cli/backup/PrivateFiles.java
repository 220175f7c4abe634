package org.beacon112.cli.backup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Stream;

/** Files and directories that only their owner can read. */
final class PrivateFiles {
    private static final FileAttribute<Set<PosixFilePermission>> DIRECTORY =
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"));

    /** A directory that is removed with all in it, also at Ctrl-C. */
    static final class Scratch implements AutoCloseable {
        private final Path path;
        private final Thread atExit = new Thread(this::remove);

        Scratch(Path parent, String prefix) throws IOException {
            path = Files.createTempDirectory(parent, prefix);
            Runtime.getRuntime().addShutdownHook(atExit);
        }

        Path path() {
            return path;
        }

        @Override
        public void close() {
            remove();
            Runtime.getRuntime().removeShutdownHook(atExit);
        }

        private void remove() {
            try (Stream<Path> paths = Files.walk(path)) {
                for (Path one : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(one);
                }
            } catch (IOException | UncheckedIOException e) {
                System.err.println("Remove " + path + ", which is left over and may hold personal data.");
            }
        }
    }

    private PrivateFiles() {}

    static Path directory(Path path) throws IOException {
        return Files.isDirectory(path) ? path : Files.createDirectories(path, DIRECTORY);
    }

    /** In one step, and on the disk when this returns. */
    static void write(Path target, InputStream content) throws IOException {
        Path draft = Files.createTempFile(directory(requireNonNull(target.getParent())), null, null);
        try (FileChannel file = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            content.transferTo(Channels.newOutputStream(file));
            file.force(true);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Makes the renamings in a directory last. */
    static void sync(Path directory) throws IOException {
        try (FileChannel entries = FileChannel.open(directory)) {
            entries.force(true);
        }
    }
}
