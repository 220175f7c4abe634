package org.beacon112.cli.backup;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.beacon112.cli.node.Failure;
import org.beacon112.cli.upkeep.Causes;
import org.beacon112.cli.upkeep.LocalNode;
import org.beacon112.persistence.Schema;
import org.beacon112.settings.SettingsException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code beacon restore}. */
@Command(
        name = "restore",
        description = "Bring a backup back into a data directory, and into the embedded database or PostgreSQL.",
        sortOptions = false)
public final class RestoreCommand implements Callable<Integer> {
    /** Held so that its level lasts. */
    private static final Logger MIGRATION_LOG = Logger.getLogger("org.flywaydb");

    @Parameters(paramLabel = "FILE", description = "What beacon backup has written.")
    Path file = Path.of("");

    @Option(names = "--replace", description = "Set aside what the directory and the database hold already.")
    boolean replace;

    @Option(names = "--check", description = "Only find out whether the backup is whole.")
    boolean check;

    @Mixin
    LocalNode node;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        MIGRATION_LOG.setLevel(Level.OFF);
        PrintWriter out = spec.commandLine().getOut();
        Restore restore = null;
        try (Archive archive = open()) {
            if (archive.schema() > Schema.latest()) {
                throw new Failure("A later release of Beacon112 has made this backup; restore it with that one.");
            }
            if (check) {
                out.println(file + " is whole (" + archive.summary() + ").");
                return 0;
            }
            restore = new Restore(archive, node, replace, out);
            restore.run();
            out.println("Start it with: beacon run --data " + node.directory().root()
                    + (node.hasConfig() ? ", and the other options that you gave here" : ""));
            return 0;
        } catch (Failure | SettingsException e) {
            return fail(String.valueOf(e.getMessage()), restore);
        } catch (IOException e) {
            return fail("The restore failed: " + Causes.of(e) + ".", restore);
        }
    }

    private Archive open() throws Failure {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new Failure(file + " is no file that this user can read.");
        }
        try {
            return Archive.open(file);
        } catch (IOException e) {
            throw new Failure(file + " is no whole backup of Beacon112: " + Causes.of(e) + ".");
        }
    }

    private int fail(String sentence, @Nullable Restore restore) {
        boolean begun = restore != null && restore.hasBegun();
        spec.commandLine()
                .getErr()
                .println(sentence
                        + (begun
                                ? " It is half done: start no node, but mend the cause and restore with --replace."
                                : " Nothing was replaced."));
        return 1;
    }
}
