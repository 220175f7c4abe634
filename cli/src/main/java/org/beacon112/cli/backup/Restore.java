package org.beacon112.cli.backup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.cli.node.Failure;
import org.beacon112.cli.run.DataDirectory;
import org.beacon112.cli.upkeep.Causes;
import org.beacon112.cli.upkeep.DirectoryLock;
import org.beacon112.cli.upkeep.EmbeddedFile;
import org.beacon112.cli.upkeep.LocalNode;
import org.beacon112.persistence.Schema;
import org.beacon112.persistence.outage.SnapshotFiles;
import org.beacon112.persistence.outage.Spool;
import org.beacon112.persistence.snapshot.SnapshotReader;
import org.beacon112.settings.Keys;
import org.beacon112.settings.RecordingKeys;
import org.beacon112.settings.Settings;

/**
 * Puts a backup in place. Everything is first built beside what is there, which is then set aside and never deleted.
 * Where the database and the recordings are is the target's matter: a backup never leads to the database it came from.
 */
final class Restore {
    private final Archive archive;
    private final LocalNode node;
    private final boolean replace;
    private final PrintWriter out;
    private final Path root;
    private final String stamp =
            Layout.stamp(Instant.now()) + "-" + ProcessHandle.current().pid();
    private boolean begun;

    Restore(Archive archive, LocalNode node, boolean replace, PrintWriter out) {
        this.archive = archive;
        this.node = node;
        this.replace = replace;
        this.out = out;
        root = node.directory().root();
    }

    /** Whether a failure has come after the first change of what was there. */
    boolean hasBegun() {
        return begun;
    }

    void run() throws IOException, Failure {
        node.directory().create();
        try (PrivateFiles.Scratch staged = new PrivateFiles.Scratch(root, "restoring-")) {
            if (!Files.getOwner(staged.path()).equals(Files.getOwner(root))) {
                throw new Failure(root + " belongs to " + Files.getOwner(root).getName()
                        + "; restore as that user, or the node could not read its files.");
            }
            try (DirectoryLock lock = DirectoryLock.toWrite(node.directory())) {
                if (!lock.isHeld()) {
                    throw new Failure("A node is running on " + root + ", and its calls would be lost. Stop it, or"
                            + " restore into another --data directory while it goes on, and switch afterwards.");
                }
                restoreThrough(staged.path());
            }
        }
    }

    private void restoreThrough(Path staged) throws IOException, Failure {
        for (String name : archive.names(Layout.DATA)) {
            archive.extract(name, staged.resolve(name.substring(Layout.DATA.length())));
        }
        List<Path> inTheWay = inTheWay(staged);
        if (!inTheWay.isEmpty() && !replace) {
            throw new Failure(root + " holds a node already. Give a new directory in --data, or --replace to set that"
                    + " node's data aside.");
        }
        Settings target = settle(staged.resolve(LocalNode.OWN_SETTINGS));
        try (InputStream in = archive.read(Layout.DATABASE)) {
            SnapshotReader snapshot = new SnapshotReader(in);
            if (target.get(Keys.DATABASE_URL).isEmpty()) {
                stageEmbedded(new EmbeddedFile(new DataDirectory(staged).database()), snapshot);
                addRecordings(node.recordings(target));
            } else {
                try (PostgresTarget database = new PostgresTarget(target, stamp)) {
                    database.requireFree(replace);
                    database.stage(snapshot);
                    addRecordings(node.recordings(target));
                    Optional<String> aside = database.putInPlace(replace);
                    begun = true;
                    aside.ifPresent(schema -> out.println("The former tables are in the schema " + schema + "."));
                }
            }
        } catch (SQLException e) {
            throw new Failure(
                    "The backup cannot be loaded into " + Causes.database(target) + ": " + Causes.of(e, target) + ".");
        }
        swap(inTheWay, staged);
        out.println("Restored into " + root + " and " + Causes.database(target) + " (" + archive.summary() + ").");
    }

    /** Writes the target's places into the restored settings, and returns the settings that say where they are. */
    private Settings settle(Path restored) throws IOException {
        Optional<Settings> local = node.declared()
                .map(settings ->
                        settings.get(Keys.DATABASE_URL).isEmpty() ? node.withLastDatabase(settings) : settings);
        Settings target = node.withOptions(local.orElseGet(
                () -> Settings.read(restored).with(Keys.DATABASE_URL, "").with(RecordingKeys.DIRECTORY, "")));
        SettingsText text = SettingsText.of(restored);
        boolean embedded = target.get(Keys.DATABASE_URL).isEmpty();
        LocalNode.DATABASE_KEYS.forEach(key -> text.set(key.name(), embedded ? "" : target.get(key)));
        text.set(
                RecordingKeys.DIRECTORY.name(),
                target.get(RecordingKeys.DIRECTORY).map(Path::toString).orElse(""));
        PrivateFiles.write(restored, text.content());
        return target;
    }

    private List<Path> inTheWay(Path staged) throws IOException {
        DataDirectory directory = node.directory();
        try (Stream<Path> coming = Files.list(staged)) {
            return Stream.concat(
                            coming.map(path -> root.resolve(path.getFileName())),
                            Stream.of(
                                    requireNonNull(directory.database().getParent()),
                                    directory.credentials(),
                                    directory.tls(),
                                    root.resolve(Spool.DIRECTORY),
                                    root.resolve(SnapshotFiles.DIRECTORY),
                                    directory.server()))
                    .filter(path -> Files.exists(path, LinkOption.NOFOLLOW_LINKS))
                    .distinct()
                    .toList();
        }
    }

    /** At the backup's own version. The node migrates further when it starts, as after any upgrade. */
    private static void stageEmbedded(EmbeddedFile database, SnapshotReader snapshot) throws IOException, SQLException {
        PrivateFiles.directory(requireNonNull(database.base().getParent()));
        try (Connection connection = database.open()) {
            Schema.migrate(database.url(), "", "", null, snapshot.schema());
            snapshot.load(connection);
        }
    }

    /** Those that are there stay, since they may be longer, and a backup may have none. */
    private void addRecordings(Path recordings) throws IOException {
        for (String name : archive.names(Layout.RECORDINGS)) {
            Path file = recordings.resolve(name.substring(Layout.RECORDINGS.length()));
            if (!Files.exists(file)) {
                archive.extract(name, file);
                // Retention also looks at the directory's time.
                Files.setLastModifiedTime(file.getParent(), Files.getLastModifiedTime(file));
            }
        }
    }

    private void swap(List<Path> inTheWay, Path staged) throws IOException {
        begun = true;
        if (!inTheWay.isEmpty()) {
            Path aside = Files.createTempDirectory(root, "replaced-" + Layout.stamp(Instant.now()) + "-");
            out.println("The former files are in " + aside + ".");
            for (Path old : inTheWay) {
                Files.move(old, aside.resolve(old.getFileName()));
            }
        }
        try (Stream<Path> coming = Files.list(staged)) {
            for (Path fresh : coming.toList()) {
                Files.move(fresh, root.resolve(fresh.getFileName()));
            }
        }
        PrivateFiles.sync(root);
    }
}
