package org.beacon112.cli.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.beacon112.cli.upkeep.LocalNode;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.PropertiesFile;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * Checks and sets up everything that the server needs. The {@code beacon} script then replaces itself with the
 * server's JVM, so that the one process a user sees and signals is the server.
 */
@Command(name = "run", description = "Run a node in the foreground until Ctrl-C or SIGTERM.", sortOptions = false)
public final class RunCommand implements Callable<Integer> {
    /** The system property with the distribution's directory. */
    static final String HOME = "beacon112.home";

    /** The system property with the file in which the script expects the JVM's arguments. */
    private static final String LAUNCH = "beacon112.launch";

    @Mixin
    LocalNode node = new LocalNode();

    @Override
    public Integer call() {
        Path home = Path.of(requireNonNull(System.getProperty(HOME), HOME));
        DataDirectory directory = node.directory();
        try {
            Settings chosen =
                    node.hasConfig() ? Settings.read(node.settingsFile().orElseThrow()) : null;
            directory.create();
            try (FileChannel lock = directory.openLock()) {
                if (lock.tryLock() == null) {
                    throw new SettingsException(
                            "Another Beacon112 is running on " + directory.root() + "; give this one its own --data.");
                }
                Settings settings =
                        node.withOptions(chosen == null ? Settings.read(directory.ownSettings(home)) : chosen);
                ClusterKeys.requireUsable(settings);
                PortCheck.requireFree(settings);
                boolean databaseAway = DatabaseCheck.isAway(settings, directory.root());
                settings.get(Keys.REGISTRAR_USERS).ifPresent(PropertiesFile::read);
                settings = OwnCertificates.provide(Credentials.provide(settings, directory), directory);
                warnOfLostTrust(settings);
                List<String> arguments = new ServerBase(home, directory, settings).prepare(databaseAway);
                Files.writeString(
                        Path.of(requireNonNull(System.getProperty(LAUNCH), LAUNCH)),
                        String.join("\0", arguments) + "\0");
            }
            return 0;
        } catch (IOException e) {
            throw new SettingsException(
                    "The data directory " + directory.root() + " cannot be used: " + cause(e) + ".");
        }
    }

    static void warnOfLostTrust(Settings settings) {
        if (Boolean.parseBoolean(settings.values().get(Keys.TRUST_LOOPBACK.name()))
                && !settings.get(Keys.TRUST_LOOPBACK)) {
            System.err.println("A port listens beyond loopback, so trust-loopback is off; see docs/tls.md.");
        }
    }

    static String cause(IOException failure) {
        if (failure instanceof AccessDeniedException denied) {
            return "this user may not write " + denied.getFile();
        }
        if (failure instanceof FileSystemException refused && refused.getReason() == null) {
            return refused.getFile() + " is not a directory";
        }
        return String.valueOf(failure.getMessage());
    }
}
