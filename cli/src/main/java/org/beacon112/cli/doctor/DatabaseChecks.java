package org.beacon112.cli.doctor;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.beacon112.cli.run.DataDirectory;
import org.beacon112.cli.run.DatabaseCheck;
import org.beacon112.cli.upkeep.Causes;
import org.beacon112.cli.upkeep.DirectoryLock;
import org.beacon112.cli.upkeep.EmbeddedFile;
import org.beacon112.cli.upkeep.Postgres;
import org.beacon112.persistence.Schema;
import org.beacon112.persistence.snapshot.Glance;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.ControlSocket;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** Whether the database answers, and whether this release can work with it. */
final class DatabaseChecks {
    private static final int PATIENCE_SECONDS = 10;
    private static final Duration MAX_SKEW = Duration.ofSeconds(5);

    private final DataDirectory directory;
    private final Settings settings;
    private final boolean running;
    private final List<Finding> findings = new ArrayList<>();
    private Map<String, String> stored = Map.of();

    DatabaseChecks(DataDirectory directory, Settings settings, boolean running) {
        this.directory = directory;
        this.settings = settings;
        this.running = running;
        boolean embedded = settings.get(Keys.DATABASE_URL).isEmpty();
        try {
            judge(embedded ? embedded() : postgres());
        } catch (SQLException e) {
            findings.add(Finding.fault(
                    subject() + " cannot be used: " + Causes.of(e, settings) + ".",
                    embedded
                            ? "If its file is damaged, use beacon restore."
                            : "See that it runs and admits this machine; check database.url, .user and .password."));
        } catch (IOException e) {
            findings.add(Finding.fault(
                    "The node does not answer for its database: " + Causes.of(e) + ".",
                    "Unless it is just starting or stopping, look into log/server.log."));
        }
    }

    List<Finding> findings() {
        return findings;
    }

    /** Those made in the console; none if the database could not be read. */
    Map<String, String> storedSettings() {
        return stored;
    }

    private void judge(Glance glance) {
        stored = glance.settings();
        if (glance.schema() > Schema.latest()) {
            findings.add(Finding.fault(
                    subject() + " has schema " + glance.schema() + ", of a later release than this one.",
                    "Run that release, or restore a backup from before the upgrade."));
        } else if (glance.schema() == 0) {
            findings.add(Finding.ok(subject() + " is new; beacon run will make its tables."));
            // These are loaded once, so a file may be gone later.
            settings.ids(Keys.INITIAL_LAYER).stream()
                    .map(Keys.INITIAL_LAYER::of)
                    .filter(key -> settings.get(key)
                            .filter(file -> !Files.isReadable(file))
                            .isPresent())
                    .forEach(key -> findings.add(Finding.fault(
                            "The first start cannot load " + settings.get(key).orElseThrow() + ".",
                            "Check " + key.name() + ".")));
        } else if (glance.schema() < Schema.latest()) {
            findings.add(Finding.warning(
                    subject() + " has schema " + glance.schema() + "; this release will migrate it to "
                            + Schema.latest() + " when it starts.",
                    "Make a backup first, since a migration cannot be taken back."));
        } else {
            findings.add(Finding.ok(subject() + " answers, and has this release's schema, " + glance.schema() + "."));
        }
    }

    private Glance embedded() throws SQLException, IOException {
        if (running) {
            try (SocketChannel node = new ControlSocket(directory.root()).ask(ControlSocket.GLANCE)) {
                return Probe.within(
                        Duration.ofSeconds(PATIENCE_SECONDS), node, () -> Glance.read(Channels.newInputStream(node)));
            }
        }
        EmbeddedFile database = new EmbeddedFile(directory.database());
        if (!Files.exists(database.file())) {
            return new Glance(0, Map.of());
        }
        try (DirectoryLock lock = DirectoryLock.toRead(directory)) {
            if (!lock.isHeld()) {
                throw new IOException("it has just been started");
            }
            try (Connection connection = database.openToRead()) {
                return Glance.at(connection);
            }
        }
    }

    private Glance postgres() throws SQLException {
        try (Connection connection = DatabaseCheck.connect(settings, PATIENCE_SECONDS)) {
            for (Symptom symptom : Symptom.OF_POSTGRES) {
                Postgres.column(connection, symptom.query()).stream()
                        .map(symptom::finding)
                        .forEach(findings::add);
            }
            if (!running && !ClusterKeys.isOn(settings) && Postgres.hasNode(connection)) {
                findings.add(Finding.warning(
                        "A node on another data directory is using this database.",
                        "Unless that is meant, give each its own."));
            }
            String millis = Postgres.column(connection, "select (extract(epoch from clock_timestamp()) * 1000)::bigint")
                    .get(0);
            Duration skew = Duration.between(Instant.ofEpochMilli(Long.parseLong(millis)), Instant.now());
            if (skew.abs().compareTo(MAX_SKEW) > 0) {
                findings.add(Finding.warning(
                        "Its clock and this machine's differ by " + skew.abs().toSeconds() + " s.",
                        "Set both by NTP; STIR and the call log need the right time."));
            }
            return Glance.at(connection);
        }
    }

    private String subject() {
        return "T" + Causes.database(settings).substring(1);
    }
}
