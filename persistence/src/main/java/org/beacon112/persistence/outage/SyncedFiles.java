package org.beacon112.persistence.outage;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;

/** Files that only the node's user can read, and that survive a loss of power. */
final class SyncedFiles {
    @FunctionalInterface
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private SyncedFiles() {}

    /** An empty file, in place of any that is there. */
    static void create(Path file) throws IOException {
        Path directory = parent(file);
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(
                    directory, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            sync(parent(directory));
        }
        Files.deleteIfExists(file);
        Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        sync(directory);
    }

    /** To a file that must exist, since a new one would not be durable. */
    static void append(Path file, Content content) throws IOException {
        Files.size(file);
        try (FileOutputStream raw = new FileOutputStream(file.toFile(), true)) {
            OutputStream out = new BufferedOutputStream(raw, 64 << 10);
            content.writeTo(out);
            out.flush();
            raw.getFD().sync();
        }
    }

    /** In one step. */
    static void replace(Path file, Content content) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        try {
            create(draft);
            append(draft, content);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            sync(parent(file));
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    static void delete(Path file) throws IOException {
        if (Files.exists(file) && Files.deleteIfExists(file)) {
            sync(parent(file));
        }
    }

    /** By name; none where there is no such directory. */
    static List<Path> list(Path directory, String pattern) throws IOException {
        if (!Files.isDirectory(directory)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches(pattern))
                    .sorted()
                    .toList();
        }
    }

    private static void sync(Path directory) throws IOException {
        try (FileChannel entries = FileChannel.open(directory)) {
            entries.force(true);
        }
    }

    private static Path parent(Path file) {
        return requireNonNull(file.toAbsolutePath().getParent());
    }
}
