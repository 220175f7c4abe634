package org.beacon112.cli.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.beacon112.settings.SettingsException;

/** Where a node keeps all its state. */
public record DataDirectory(Path root) {
    public Path credentials() {
        return root.resolve("credentials.properties");
    }

    public Path tls() {
        return root.resolve("tls");
    }

    public Path log() {
        return root.resolve("log");
    }

    /** The embedded database's files begin with this name. */
    public Path database() {
        return root.resolve("database/beacon112");
    }

    /** WildFly's base directory, made anew at each start. */
    public Path server() {
        return root.resolve("beacon112-server");
    }

    public Path lock() {
        return root.resolve("beacon112.lock");
    }

    public void create() throws IOException {
        if (!Files.isDirectory(root)) {
            Files.createDirectories(requireNonNull(root.getParent()));
            Files.createDirectory(
                    root, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        }
    }

    FileChannel openLock() throws IOException {
        return FileChannel.open(lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    /** The settings file for a run without {@code --config}. A new directory gets the demo's. */
    Path ownSettings(Path home) throws IOException {
        Path settings = root.resolve("beacon112.properties");
        if (Files.exists(settings)) {
            return settings;
        }
        if (Files.exists(server())) {
            throw new SettingsException(
                    "The data directory " + root + " was last used with --config; give that again.");
        }
        Path demo = home.resolve("demo");
        Files.copy(demo.resolve("demo.geojson"), root.resolve("demo.geojson"), StandardCopyOption.REPLACE_EXISTING);
        writePrivate(settings, Files.readAllBytes(demo.resolve("beacon112.properties")));
        return settings;
    }

    /** Replaces the file in one step, with one that only its owner can read. */
    static void writePrivate(Path file, byte[] content) throws IOException {
        // A temporary file is made with mode 600.
        Path draft = Files.createTempFile(file.getParent(), null, null);
        Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
