package org.beacon112.ejb.node;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Revisions;
import org.beacon112.ejb.console.SignIns;
import org.beacon112.ejb.directory.Directory;
import org.beacon112.ejb.ecrf.Ecrf;
import org.beacon112.ejb.ecrf.layers.BoundaryLayers;
import org.beacon112.ejb.ecrf.layers.Imports;
import org.beacon112.ejb.esrp.Esrp;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.Database;
import org.beacon112.persistence.Installation;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** Starts the elements in order, from what the database holds. The SIP listeners start after it. */
@Startup
@Singleton
@DependsOn({"Psap", "Esrp"})
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Node {
    @Inject
    private Settings settings;

    @Inject
    private Database database;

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
    private Event<Restoring> restoring;

    private volatile boolean ready;

    /** Observed by the elements that load state: the database is migrated, and SIP has not started. */
    public record Restoring() {}

    @PostConstruct
    void start() {
        try {
            database.migrate();
        } catch (SQLException | RuntimeException e) {
            throw new StartupException("The database cannot be brought to this version", e);
        }
        revisions.starting(this::restore);
        cluster.join();
    }

    private void restore() {
        secret.load();
        directory.load();
        layers.load();
        ecrf.prepare();
        settings.ids(Keys.INITIAL_LAYER).forEach(this::loadOnce);
        signIns.load();
        restoring.fire(new Restoring());
        psap.restore();
        esrp.restore();
    }

    @PreDestroy
    void stop() {
        cluster.leave();
    }

    /** Whether calls are being routed. */
    public boolean isReady() {
        return ready;
    }

    public void setReady(boolean ready) {
        this.ready = ready;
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
