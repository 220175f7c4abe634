package org.beacon112.cli.backup;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.cli.node.Failure;
import org.beacon112.cli.run.DataDirectory;
import org.beacon112.cli.run.DatabaseCheck;
import org.beacon112.cli.upkeep.Causes;
import org.beacon112.cli.upkeep.DirectoryLock;
import org.beacon112.cli.upkeep.EmbeddedFile;
import org.beacon112.cli.upkeep.LocalNode;
import org.beacon112.persistence.outage.SetAside;
import org.beacon112.persistence.outage.Spool;
import org.beacon112.persistence.snapshot.SnapshotWriter;
import org.beacon112.settings.ControlSocket;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/**
 * Gathers a node into an archive. The database comes before the recordings, so that no conversation in it lacks its own.
 *
 * @param settings with the database and the directory of recordings that are in use
 */
record Backup(LocalNode node, Settings settings, Path scratch, PrintWriter warnings) {
    /** In seconds. A statement of a backup or a restore is short, but the server may be busy. */
    static final int PATIENCE = 600;

    /** Call before {@link #writeDatabase}: what is replayed meanwhile is then in both, which does no harm. */
    void writeSpool(ArchiveWriter archive) throws IOException {
        Path root = node.directory().root();
        for (List<Path> files : List.of(Spool.files(root), new SetAside(root).files())) {
            for (Path file : files) {
                archive.copy(Layout.DATA + root.relativize(file), file);
            }
        }
    }

    void writeDatabase(ArchiveWriter archive, Instant now) throws IOException, SQLException, Failure {
        if (!settings.get(Keys.DATABASE_URL).isEmpty()) {
            try (Connection connection = DatabaseCheck.connect(settings, PATIENCE)) {
                archive.add(Layout.DATABASE, now, out -> SnapshotWriter.write(connection, out));
            }
            return;
        }
        Optional<EmbeddedFile> copy = copyIfStopped();
        if (copy.isPresent()) {
            try (Connection connection = copy.get().open()) {
                archive.add(Layout.DATABASE, now, out -> SnapshotWriter.write(connection, out));
            }
            return;
        }
        try (InputStream snapshot = askTheNode()) {
            archive.add(Layout.DATABASE, now, snapshot::transferTo);
        }
    }

    /** The settings name each file by its place in the backup, so that they hold wherever it is restored. */
    void writeFiles(ArchiveWriter archive, Instant now) throws IOException {
        DataDirectory directory = node.directory();
        Optional<Path> file = node.settingsFile();
        SettingsText text = file.isPresent() ? SettingsText.of(file.get()) : new SettingsText(settings.values());
        for (Map.Entry<String, Path> named : LocalNode.namedFiles(settings).entrySet()) {
            Path source = named.getValue();
            String inside = directory.root().relativize(source).toString();
            String place = Layout.isAllowed(Layout.DATA + inside) ? inside : "named/" + named.getKey();
            if (archive.copy(Layout.DATA + place, source)) {
                text.set(named.getKey(), place);
            } else {
                warnings.println("The file of " + named.getKey() + ", " + source + ", does not exist.");
            }
        }
        archive.add(Layout.SETTINGS, now, text.content()::transferTo);
        for (Path own : Stream.concat(Stream.of(directory.credentials()), entries(directory.tls()).stream())
                .filter(Files::isRegularFile)
                .toList()) {
            archive.copy(Layout.DATA + directory.root().relativize(own), own);
        }
    }

    void writeRecordings(ArchiveWriter archive) throws IOException {
        Path recordings = node.recordings(node.lastRun().orElse(settings));
        for (Path recording : entries(recordings)) {
            if (Layout.isRecording(String.valueOf(recording.getFileName()))) {
                for (Path file : entries(recording)) {
                    archive.copy(Layout.RECORDINGS + recordings.relativize(file), file);
                }
            }
        }
    }

    /** Opening the file itself would mend it after a crash, and keep the node from starting for longer. */
    private Optional<EmbeddedFile> copyIfStopped() throws IOException, Failure {
        Path original = new EmbeddedFile(node.directory().database()).file();
        try (DirectoryLock lock = DirectoryLock.toRead(node.directory())) {
            if (!lock.isHeld()) {
                return Optional.empty();
            }
            if (Files.notExists(original)) {
                throw new Failure(
                        node.directory().root() + " has no database; if the node uses PostgreSQL, give --db.");
            }
            EmbeddedFile copy = new EmbeddedFile(scratch.resolve("database"));
            Files.copy(original, copy.file());
            return Optional.of(copy);
        }
    }

    private InputStream askTheNode() throws Failure {
        try {
            return Channels.newInputStream(new ControlSocket(node.directory().root()).ask(ControlSocket.SNAPSHOT));
        } catch (IOException e) {
            throw new Failure("The node on " + node.directory().root() + " does not answer (" + Causes.of(e)
                    + "); if it is starting or stopping, try again.");
        }
    }

    /** None for a directory that is not there, or no longer. */
    private static List<Path> entries(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.sorted().toList();
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }
}
