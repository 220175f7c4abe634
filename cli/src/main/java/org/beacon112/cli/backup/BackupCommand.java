package org.beacon112.cli.backup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Callable;
import org.beacon112.cli.node.Failure;
import org.beacon112.cli.upkeep.Causes;
import org.beacon112.cli.upkeep.LocalNode;
import org.beacon112.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code beacon backup}. */
@Command(
        name = "backup",
        description = "Save a node's database, settings, keys and recordings in one file, while it runs or not.",
        sortOptions = false)
public final class BackupCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "A new file, or a directory for one named after the time (default: this directory).")
    Path target = Path.of("");

    @Option(names = "--without-recordings", description = "Leave the recordings out.")
    boolean withoutRecordings;

    @Mixin
    LocalNode node;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() {
        try {
            backUp();
            return 0;
        } catch (Failure e) {
            spec.commandLine().getErr().println(e.getMessage());
            return 1;
        }
    }

    private void backUp() throws Failure {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        Path given = target.toAbsolutePath().normalize();
        Path file = Files.isDirectory(given) ? given.resolve("beacon112-" + Layout.stamp(now) + ".zip") : given;
        Path parent = requireNonNull(file.getParent());
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) || !Files.isDirectory(parent)) {
            throw new Failure(
                    Files.isDirectory(parent)
                            ? file + " exists already; give another name."
                            : "The directory " + parent + " does not exist.");
        }
        Settings settings = settings();
        try (PrivateFiles.Scratch scratch = new PrivateFiles.Scratch(parent, ".beacon112-backup-")) {
            Path draft = Files.createTempFile(scratch.path(), null, null);
            Backup backup = new Backup(
                    node, settings, scratch.path(), spec.commandLine().getErr());
            try (ArchiveWriter archive = new ArchiveWriter(draft)) {
                backup.writeSpool(archive);
                backup.writeDatabase(archive, now);
                backup.writeFiles(archive, now);
                if (!withoutRecordings) {
                    backup.writeRecordings(archive);
                }
                archive.finish(now);
            }
            String summary = readBack(draft);
            Files.move(draft, file);
            PrivateFiles.sync(parent);
            spec.commandLine().getOut().println("Saved " + Causes.database(settings) + " (" + summary + ") in:");
            spec.commandLine().getOut().println(file);
        } catch (IOException e) {
            throw new Failure("No backup was made: " + Causes.of(e) + ".");
        } catch (SQLException e) {
            throw new Failure("No backup was made, since " + Causes.database(settings) + " cannot be read: "
                    + Causes.of(e, settings) + ".");
        }
    }

    private Settings settings() throws Failure {
        Settings declared = node.declared()
                .orElseThrow(() ->
                        new Failure("No node has run on " + node.directory().root()
                                + ", or this user may not read it. Give the node's directory in --data."));
        List<String> changed = node.changedSinceLastRun(declared);
        if (!changed.isEmpty()) {
            spec.commandLine()
                    .getErr()
                    .println("The backup gets the settings of "
                            + node.settingsFile().orElseThrow()
                            + ", but the node was last started with other values of " + String.join(", ", changed)
                            + ". If that was with another --config, give it here too.");
        }
        return node.withOptions(node.withLastDatabase(declared));
    }

    /** Also shows whether a running node has sent its snapshot to the end. */
    private String readBack(Path draft) throws Failure {
        try (Archive archive = Archive.open(draft)) {
            return archive.summary();
        } catch (IOException e) {
            throw new Failure("No backup was made: " + Causes.of(e) + ". If the node runs, "
                    + node.directory().log().resolve("server.log") + " may have the cause.");
        }
    }
}
