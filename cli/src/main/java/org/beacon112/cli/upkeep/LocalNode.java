package org.beacon112.cli.upkeep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beacon112.cli.run.DataDirectory;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.RecordingKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;
import org.beacon112.settings.TlsKeys;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A node on this machine, running or not, as the options of {@code beacon run} name it. */
public final class LocalNode {
    public static final String OWN_SETTINGS = "beacon112.properties";
    public static final List<Key<String>> DATABASE_KEYS =
            List.of(Keys.DATABASE_URL, Keys.DATABASE_USER, Keys.DATABASE_PASSWORD);

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where all of the node's state is kept (default: data).")
    Path data = Path.of("data");

    @Option(names = "--port-offset", paramLabel = "N", description = "Added to every port.")
    @Nullable
    String portOffset;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The settings, unless they are in DIR. A new DIR gets the demo's.")
    @Nullable
    Path config;

    @Option(
            names = "--db",
            paramLabel = "JDBC_URL",
            description = "PostgreSQL with PostGIS, in place of the embedded database.")
    @Nullable
    String database;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public DataDirectory directory() {
        return new DataDirectory(data.toAbsolutePath().normalize());
    }

    public boolean hasConfig() {
        return config != null;
    }

    public boolean hasDatabaseOption() {
        return database != null;
    }

    /** The one that {@code beacon run} would read. */
    public Optional<Path> settingsFile() {
        return Optional.ofNullable(config)
                .or(() -> Optional.of(directory().root().resolve(OWN_SETTINGS)).filter(Files::exists));
    }

    /** What the last start had in force, with its options and the files that it made. */
    public Optional<Settings> lastRun() {
        return Optional.of(directory().server().resolve("configuration/" + OWN_SETTINGS))
                .filter(Files::exists)
                .map(Settings::read);
    }

    /** Those of the file, or else of the last start without what that added. */
    public Optional<Settings> declared() {
        return settingsFile().map(Settings::read).or(() -> lastRun().map(this::withoutOwnFiles));
    }

    public Settings withOptions(Settings settings) {
        if (database != null && !database.startsWith("jdbc:postgresql:")) {
            throw new SettingsException("--db must be a URL such as jdbc:postgresql://host/name?user=me.");
        }
        Settings stored = database == null ? settings : settings.with(Keys.DATABASE_URL, database);
        return portOffset == null ? stored : stored.with(Keys.PORT_OFFSET, portOffset);
    }

    /** With the database of the last start, which may have been given as an option. */
    public Settings withLastDatabase(Settings settings) {
        Settings last = lastRun().orElse(settings);
        if (last.get(Keys.DATABASE_URL).equals(settings.get(Keys.DATABASE_URL))) {
            return settings;
        }
        Map<String, String> values = new LinkedHashMap<>(settings.values());
        DATABASE_KEYS.forEach(key -> values.put(key.name(), last.get(key)));
        return Settings.of(values);
    }

    /** The names of the settings that the last start had otherwise, apart from what its options may have set. */
    public List<String> changedSinceLastRun(Settings settings) {
        Map<String, String> now = comparable(settings);
        Map<String, String> then = comparable(lastRun().orElse(settings));
        return Stream.concat(now.keySet().stream(), then.keySet().stream())
                .filter(name -> !Objects.equals(now.get(name), then.get(name)))
                .filter(name -> !name.equals(Keys.PORT_OFFSET.name()) && !name.equals(Keys.DATABASE_URL.name()))
                .distinct()
                .sorted()
                .toList();
    }

    public Path recordings(Settings settings) {
        return settings.get(RecordingKeys.DIRECTORY).orElse(directory().root().resolve("recordings"));
    }

    /** The files that the settings name, by setting. */
    public static Map<String, Path> namedFiles(Settings settings) {
        Map<String, Path> files = new TreeMap<>();
        for (Key<?> key : Keys.all()) {
            if (key.type().equals(Keys.CREDENTIALS.type()) && !key.equals(RecordingKeys.DIRECTORY)) {
                settings.values().forEach((name, value) -> {
                    if (key.match(name).isPresent() && !value.isEmpty()) {
                        files.put(name, Path.of(value).normalize());
                    }
                });
            }
        }
        return files;
    }

    private Map<String, String> comparable(Settings settings) {
        Settings plain = withoutOwnFiles(settings);
        Map<String, String> values = new HashMap<>(plain.values());
        namedFiles(plain).forEach((name, file) -> values.put(name, file.toString()));
        values.values().removeIf(String::isEmpty);
        return values;
    }

    private Settings withoutOwnFiles(Settings settings) {
        Map<String, String> values = new LinkedHashMap<>(settings.values());
        Path tls = directory().tls();
        values.remove(Keys.CREDENTIALS.name(), directory().credentials().toString());
        values.remove(TlsKeys.STIR_KEY_STORE.name(), tls.resolve("stir.pem").toString());
        if (values.remove(TlsKeys.OWN_AUTHORITY.name(), tls.resolve("ca.pem").toString())) {
            values.remove(Keys.TLS_KEY_STORE.name());
            values.remove(Keys.TLS_KEY_STORE_PASSWORD.name());
        }
        return Settings.of(values);
    }
}
