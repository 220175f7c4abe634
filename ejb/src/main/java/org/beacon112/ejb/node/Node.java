package org.beacon112.ejb.node;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Logger;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Revisions;
import org.beacon112.ejb.console.SignIns;
import org.beacon112.ejb.directory.Directory;
import org.beacon112.ejb.ecrf.Ecrf;
import org.beacon112.ejb.ecrf.layers.BoundaryLayers;
import org.beacon112.ejb.ecrf.layers.Imports;
import org.beacon112.ejb.esrp.Esrp;
import org.beacon112.ejb.outage.Outages;
import org.beacon112.ejb.outage.SnapshotKeeper;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.Installation;
import org.beacon112.persistence.outage.Availability;
import org.beacon112.persistence.outage.Configuration;
import org.beacon112.persistence.outage.Recollection;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** Starts the elements in order, from what the database holds, or else the snapshot. The SIP listeners start after it. */
@Startup
@Singleton
@DependsOn({"DirectoryClaim", "Psap", "Esrp"})
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Node {
    private static final Logger LOG = Logger.getLogger(Node.class.getName());
    /** The first connection also loads the driver. */
    private static final Duration FIRST_ANSWER = Duration.ofSeconds(5);

    private static final Duration RESUME_PAUSE = Duration.ofMillis(500);

    @Inject
    private Settings settings;

    @Inject
    private Availability database;

    @Inject
    private Outages outages;

    @Inject
    private Recollection recollection;

    @Inject
    private SnapshotKeeper keeper;

    @Inject
    private Installation installation;

    @Inject
    private Secret secret;

    @Inject
    private Directory directory;

    @Inject
    private Ecrf ecrf;

    @Inject
    private Imports imports;

    @Inject
    private BoundaryLayers layers;

    @Inject
    private SignIns signIns;

    @Inject
    private Cluster cluster;

    @Inject
    private Revisions revisions;

    @EJB
    private Psap psap;

    @EJB
    private Esrp esrp;

    @Inject
    private Event<Loading> loading;

    @Resource
    private ManagedThreadFactory threads;

    private Chores chores;
    private volatile boolean fromSnapshot;
    private String obstacle = "";
    private volatile boolean ready;

    /** Observed by the elements that load state, and can do so again. */
    public sealed interface Loading {}

    /** SIP has not started. Without the database, only the reads that are {@code Remembered} succeed. */
    public record Restoring() implements Loading {}

    /** The database has come, after a start without it. */
    public record Reloading() implements Loading {}

    @PostConstruct
    void start() {
        Configuration known = outages.snapshot().configuration().orElse(null);
        if (known == null || database.answersWithin(FIRST_ANSWER)) {
            try {
                database.migrate();
            } catch (SQLException | RuntimeException e) {
                throw new StartupException("The database cannot be brought to this version", e);
            }
        }
        if (known == null) {
            revisions.starting(this::restore);
        } else {
            fromSnapshot = recollection.standingIn(outages.snapshot(), known, this::restore);
        }
        if (fromSnapshot) {
            LOG.warning("The database does not answer, so the node has started from its snapshot.");
        }
        cluster.join();
        chores = new Chores(threads);
        outages.start(chores);
        keeper.start(chores, () -> !fromSnapshot);
        chores.repeat(this::resume, RESUME_PAUSE);
    }

    @PreDestroy
    void stop() {
        cluster.leave();
        outages.stop();
        chores.close();
    }

    /** Whether calls are being routed. */
    public boolean isReady() {
        return ready;
    }

    public void setReady(boolean ready) {
        this.ready = ready;
    }

    private void restore() {
        load();
        signIns.load();
        loading.fire(new Restoring());
        psap.restore();
        esrp.restore();
    }

    private void load() {
        secret.load();
        directory.load();
        layers.load();
        ecrf.prepare();
        if (database.isUp()) {
            settings.ids(Keys.INITIAL_LAYER).forEach(this::loadOnce);
        }
    }

    /** Makes up for a start without the database. */
    private void resume() {
        try {
            if (fromSnapshot && database.answersWithin(Duration.ZERO)) {
                database.migrate();
                load();
                loading.fire(new Reloading());
                fromSnapshot = false;
                LOG.info("The database is there, and its configuration is in force.");
            }
        } catch (SQLException | RuntimeException e) {
            if (!obstacle.equals(Failures.kind(e))) {
                obstacle = Failures.kind(e);
                LOG.severe(
                        "The database answers, and cannot be used: " + (database.isUp() ? obstacle : e.getMessage()));
            }
        }
    }

    private void loadOnce(String layer) {
        Key<Optional<Path>> key = Keys.INITIAL_LAYER.of(layer);
        Optional<Path> file = settings.get(key);
        if (file.isEmpty() || installation.values().containsKey(key.name())) {
            return;
        }
        try (InputStream geoJson = Files.newInputStream(file.get())) {
            imports.replace(layer, geoJson, 0, Map.of(), "system");
        } catch (Exception e) {
            throw new StartupException("The file of " + key.name() + " cannot be loaded", e);
        }
        installation.add(key.name(), "loaded");
    }
}
