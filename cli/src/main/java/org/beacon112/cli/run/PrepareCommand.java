package org.beacon112.cli.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.beacon112.cli.upkeep.DirectoryLock;
import org.beacon112.cli.upkeep.LocalNode;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.PropertiesFile;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@link RunCommand} checks and makes, for a node in a server that the operator runs. */
@Command(
        name = "prepare",
        description = "Make the data directory of a node in an existing WildFly or Payara, and print the path of"
                + " the values to configure that with.",
        sortOptions = false)
public final class PrepareCommand implements Callable<Integer> {
    @Mixin
    LocalNode node = new LocalNode();

    @Option(names = "--check", description = "Only check the settings and the database; the node may be running.")
    boolean check;

    @Override
    public Integer call() {
        DataDirectory directory = node.directory();
        try {
            Settings chosen = node.settingsFile().map(Settings::read).orElse(null);
            directory.create();
            Path home = Path.of(requireNonNull(System.getProperty(RunCommand.HOME), RunCommand.HOME));
            Settings settings = node.withOptions(chosen == null ? Settings.read(directory.ownSettings(home)) : chosen);
            if (settings.get(Keys.DATABASE_URL).isEmpty()) {
                throw new SettingsException("An existing server needs PostgreSQL; give --db, or set database.url.");
            }
            ClusterKeys.requireUsable(settings);
            DatabaseCheck.requireUsable(settings);
            settings.get(Keys.REGISTRAR_USERS).ifPresent(PropertiesFile::read);
            if (!check) {
                System.out.println(prepare(home, directory, settings));
            }
            return 0;
        } catch (IOException e) {
            throw new SettingsException(
                    "The data directory " + directory.root() + " cannot be used: " + RunCommand.cause(e) + ".");
        }
    }

    private static Path prepare(Path home, DataDirectory directory, Settings settings) throws IOException {
        try (DirectoryLock lock = DirectoryLock.toWrite(directory)) {
            if (!lock.isHeld()) {
                throw new SettingsException("A Beacon112 is running on " + directory.root() + "; stop it first.");
            }
            PortCheck.requireFree(settings);
            Settings complete = OwnCertificates.provide(Credentials.provide(settings, directory), directory);
            RunCommand.warnOfLostTrust(complete);
            String url = new ServerBase(home, directory, complete).postgresqlUrl();
            return new ServerValues(directory, complete, url).write();
        }
    }
}
