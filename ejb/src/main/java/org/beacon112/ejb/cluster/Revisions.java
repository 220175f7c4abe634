package org.beacon112.ejb.cluster;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import org.beacon112.ejb.directory.Refused;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.cluster.ClusterStore;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.Settings;

/** Keeps each {@link Subject} the same on all nodes. It needs only the database, so it also works between nodes that are cut off. */
@ApplicationScoped
public class Revisions {
    private static final Logger LOG = Logger.getLogger(Revisions.class.getName());

    private static final String START = "START";

    /** How many changes of each this node has taken in. */
    private final Map<Subject, Long> known = new EnumMap<>(Subject.class);

    private final AtomicBoolean doubted = new AtomicBoolean();

    @Inject
    private Settings settings;

    @Inject
    private ClusterStore store;

    @Inject
    private Event<Subject.Revised> revised;

    /** Makes the change while no other node does, and on top of all earlier ones. Changes of one subject must not nest. */
    public <T> T change(Subject subject, Callable<T> change) throws Exception {
        if (!ClusterKeys.isOn(settings)) {
            return change.call();
        }
        Optional<ClusterStore.Turn> granted;
        try {
            granted = store.turn(subject.name());
        } catch (PersistenceException e) {
            // Without the database the change fails in its own words, or needs none.
            return change.call();
        }
        ClusterStore.Turn turn = granted.orElseThrow(
                () -> new Refused(Refused.Reason.CONFLICT, "Another node is changing the same; try again."));
        try {
            catchUp(subject, turn.before());
            return change.call();
        } finally {
            if (end(subject.name(), turn)) {
                counted(subject, turn.before());
            }
        }
    }

    /** Runs it while no other node is starting, since the first to start fills a new database. */
    public void starting(Runnable start) {
        Optional<ClusterStore.Turn> turn = ClusterKeys.isOn(settings) ? store.turn(START) : Optional.empty();
        try {
            start.run();
        } finally {
            turn.ifPresent(held -> end(START, held));
        }
    }

    /** Call often, on one thread. */
    void poll() {
        Map<String, Long> stored = store.revisions();
        if (doubted.getAndSet(false)) {
            synchronized (this) {
                known.clear();
            }
        }
        for (Subject subject : Subject.values()) {
            try {
                catchUp(subject, stored.getOrDefault(subject.name(), 0L));
            } catch (RuntimeException e) {
                LOG.warning("Another node's change of " + subject + " was not taken in: " + Failures.kind(e));
            }
        }
    }

    /** A node that has died may have made a change that it did not count. */
    void forget() {
        doubted.set(true);
    }

    private synchronized void catchUp(Subject subject, long revision) {
        if (known.getOrDefault(subject, -1L) != revision) {
            revised.fire(new Subject.Revised(subject));
            known.put(subject, revision);
        }
    }

    private synchronized void counted(Subject subject, long before) {
        known.replace(subject, before, before + 1);
    }

    private static boolean end(String subject, ClusterStore.Turn turn) {
        try {
            turn.close();
            return true;
        } catch (SQLException e) {
            LOG.warning("The other nodes were not told of a change of " + subject + ": " + Failures.kind(e));
            return false;
        }
    }
}
