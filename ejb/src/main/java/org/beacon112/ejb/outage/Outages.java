package org.beacon112.ejb.outage;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Function;
import org.beacon112.ejb.node.Chores;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.StartupException;
import org.beacon112.ejb.overview.Alarms;
import org.beacon112.persistence.outage.Availability;
import org.beacon112.persistence.outage.SetAside;
import org.beacon112.persistence.outage.SnapshotFiles;
import org.beacon112.settings.Keys;
import org.beacon112.settings.RecordingKeys;
import org.beacon112.settings.Settings;

/** What the node keeps in its data directory for when the database is away: the spool and the snapshot. */
@ApplicationScoped
public class Outages {
    private static final Duration REPLAY_PAUSE = Duration.ofMillis(250);

    private final Path data = Path.of(System.getProperty(RecordingKeys.DATA_PROPERTY, "data"));

    @Inject
    private Settings settings;

    @Inject
    private Availability availability;

    @Inject
    private Metrics metrics;

    @Inject
    private Alarms alarms;

    private Spooler spooler;

    @PostConstruct
    void open() {
        try {
            spooler = new Spooler(data, (long) settings.get(Keys.SPOOL_MB) << 20, availability);
        } catch (IOException e) {
            throw new StartupException("The spool cannot be read", e);
        }
    }

    public <T> Detour<T> detour(Detour.Kind kind, Class<T> type, Function<T, String> key) {
        return spooler.detour(kind, type, key);
    }

    public SnapshotFiles snapshot() {
        return new SnapshotFiles(data);
    }

    public SetAside setAside() {
        return spooler.aside();
    }

    /** Whether the database is up, and has all that was acknowledged. */
    public boolean isCaughtUp() {
        return availability.isUp() && spooler.spool().isEmpty();
    }

    /** Call once every element has read what an earlier run left in the spool. */
    public void start(Chores chores) {
        SpoolWatch watch = new SpoolWatch(spooler, Clock.systemUTC());
        watch.publish(metrics);
        alarms.watch(watch::alarms);
        chores.repeat(spooler::replay, REPLAY_PAUSE);
        chores.repeat(watch::countSetAside, Duration.ofSeconds(1));
    }

    public void stop() {
        spooler.stop();
    }
}
