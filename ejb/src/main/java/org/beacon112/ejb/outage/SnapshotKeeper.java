package org.beacon112.ejb.outage;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.logging.Logger;
import org.beacon112.ejb.ecrf.layers.LayerCopies;
import org.beacon112.ejb.node.Chores;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.persistence.Installation;
import org.beacon112.persistence.bcf.BadActorStore;
import org.beacon112.persistence.bridge.AssistingServiceStore;
import org.beacon112.persistence.console.SignInStore;
import org.beacon112.persistence.console.UserStore;
import org.beacon112.persistence.directory.SettingStore;
import org.beacon112.persistence.esrp.PolicyActivation;
import org.beacon112.persistence.esrp.PolicyStore;
import org.beacon112.persistence.outage.Availability;
import org.beacon112.persistence.outage.Configuration;
import org.beacon112.persistence.outage.Recollection;
import org.beacon112.persistence.queue.QueueStore;
import org.beacon112.persistence.translation.PhraseStore;
import org.jspecify.annotations.Nullable;

/** Keeps the snapshot's configuration current. It writes behind, so no change waits for it or fails with it. */
@ApplicationScoped
public class SnapshotKeeper {
    private static final Logger LOG = Logger.getLogger(SnapshotKeeper.class.getName());
    private static final Duration PAUSE = Duration.ofMillis(300);
    private static final Duration RETRY = Duration.ofSeconds(5);

    @Inject
    private Outages outages;

    @Inject
    private Availability availability;

    @Inject
    private Recollection recollection;

    @Inject
    private Installation installation;

    @Inject
    private SettingStore settings;

    @Inject
    private UserStore users;

    @Inject
    private SignInStore signIns;

    @Inject
    private BadActorStore badActors;

    @Inject
    private QueueStore queues;

    @Inject
    private PolicyStore policies;

    @Inject
    private PhraseStore phrases;

    @Inject
    private AssistingServiceStore services;

    @Inject
    private LayerCopies layers;

    @Inject
    private Metrics metrics;

    private @Nullable Configuration written;
    private @Nullable Instant failedAt;
    private volatile boolean due = true;

    /** @param loaded whether the layers in memory are the database's */
    public void start(Chores chores, BooleanSupplier loaded) {
        if (availability.isEmbedded()) {
            forget();
        } else {
            metrics.gauge("snapshot.current", "1 while the snapshot has the last change", () -> due ? 0 : 1);
            chores.repeat(() -> keep(loaded.getAsBoolean()), PAUSE);
        }
    }

    /** One of an earlier database must not come back to life. */
    private void forget() {
        try {
            outages.snapshot().delete();
        } catch (IOException e) {
            LOG.warning("The snapshot of an earlier database cannot be deleted: " + e);
        }
    }

    private void keep(boolean loaded) {
        LayerCopies.Copy copy = layers.now();
        Configuration last = written;
        if (recollection.takeDue()
                || last == null
                || !last.layerVersions().equals(copy.versions())
                || !last.layerActivations().equals(copy.activations())) {
            due = true;
        }
        if (!due
                || !loaded
                || !availability.isUp()
                || (failedAt != null && failedAt.plus(RETRY).isAfter(Instant.now()))) {
            return;
        }
        try {
            Configuration now = read(copy);
            if (!now.equals(last)) {
                outages.snapshot().write(now, copy.contents());
            }
            written = now;
            due = false;
            failedAt = null;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            if (failedAt == null) {
                LOG.warning("The snapshot is not current: " + (e instanceof IOException ? e : Failures.kind(e)));
            }
            failedAt = Instant.now();
        }
    }

    private Configuration read(LayerCopies.Copy copy) {
        List<PolicyActivation> activations = policies.activations();
        int policy = activations.isEmpty()
                ? 0
                : activations.get(activations.size() - 1).version();
        return new Configuration(
                installation.values(),
                settings.all(),
                users.all(),
                signIns.all(),
                badActors.all(),
                queues.modes(),
                queues.registrations(),
                activations,
                policies.document(policy).orElse(null),
                phrases.all(),
                services.all(),
                copy.versions(),
                copy.activations());
    }
}
