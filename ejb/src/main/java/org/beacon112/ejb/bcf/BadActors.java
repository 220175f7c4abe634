package org.beacon112.ejb.bcf;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.beacon112.ejb.cluster.Revises;
import org.beacon112.ejb.cluster.Subject;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Node;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.bcf.BadActor;
import org.beacon112.persistence.bcf.BadActorStore;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.Settings;

/** The sources that are shut out (TS 103 479, 6.2.2). Reading never waits; a change is durable when it returns. */
@ApplicationScoped
public class BadActors {
    public static final int ALREADY_REPORTED = 432;

    static final int CAPACITY = 10_000;

    private static final Logger LOG = Logger.getLogger(BadActors.class.getName());

    @Inject
    Settings settings;

    @Inject
    Sources sources;

    @Inject
    BadActorStore store;

    @Inject
    Durability durability;

    @Inject
    BadActorClient outsideBcf;

    InstantSource clock = Clock.systemUTC();

    private volatile Map<String, BadActor> snapshot = Map.of();

    void restore(@Observes Node.Loading loading) {
        snapshot = store.all().stream().collect(Collectors.toUnmodifiableMap(BadActor::sourceId, actor -> actor));
    }

    void follow(@Observes Subject.Revised revised) {
        if (revised.subject() == Subject.BAD_ACTORS) {
            synchronized (this) {
                restore(new Node.Restoring());
            }
        }
    }

    public Optional<BadActor> find(String sourceId) {
        return Optional.ofNullable(snapshot.get(sourceId)).filter(this::holds);
    }

    /** Newest first. */
    public List<BadActor> all() {
        return snapshot.values().stream()
                .filter(this::holds)
                .sorted(Comparator.comparing(BadActor::reportedAt).reversed())
                .toList();
    }

    /** Whether the source is this node's own, or there is another BCF to tell. */
    public boolean isReportable(String sourceId) {
        return sources.issued(sourceId).isPresent()
                || !settings.get(BorderKeys.BAD_ACTOR_SERVICE).isEmpty();
    }

    /** For a call taker: passes the report on where another BCF assigned the identifier. */
    @Revises(Subject.BAD_ACTORS)
    public void reportToItsBcf(String sourceId, String reporter) throws BadActorException {
        if (isOutside(sourceId)) {
            outsideBcf.report(sourceId);
            add(sourceId, reporter);
        } else {
            report(sourceId, reporter);
        }
    }

    /** False if the source has been reported already; its time then stays as it is. */
    @Revises(Subject.BAD_ACTORS)
    public boolean report(String sourceId, String reporter) throws BadActorException {
        return add(
                sources.issued(sourceId)
                        .orElseThrow(() -> new BadActorException(
                                BadActorException.NO_SUCH_SOURCE, "This BCF has assigned no such Source Identifier.")),
                reporter);
    }

    /** False if the source was not shut out. */
    @Revises(Subject.BAD_ACTORS)
    public boolean lift(String sourceId, String user) throws BadActorException {
        String id = sources.issued(sourceId).orElse(sourceId);
        if (find(id).isEmpty()) {
            return false;
        }
        if (isOutside(id)) {
            outsideBcf.lift(id);
        }
        remove(id);
        LOG.info(user + " has lifted the report of " + id + ".");
        return true;
    }

    private boolean isOutside(String sourceId) {
        return sources.issued(sourceId).isEmpty() && isReportable(sourceId);
    }

    private synchronized boolean add(String sourceId, String reporter) throws BadActorException {
        Map<String, BadActor> next = current();
        if (next.containsKey(sourceId)) {
            return false;
        }
        if (next.size() >= CAPACITY) {
            throw new BadActorException(BadActorException.UNSPECIFIED, CAPACITY + " sources are shut out already.");
        }
        Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        BadActor actor = new BadActor(sourceId, reporter, now, now.plus(settings.get(BorderKeys.BAD_ACTOR_TIME)));
        next.put(sourceId, actor);
        commit(() -> store.put(actor), next);
        LOG.info(reporter + " has reported " + sourceId + ", which is shut out until " + actor.until() + ".");
        return true;
    }

    private synchronized void remove(String sourceId) throws BadActorException {
        Map<String, BadActor> next = current();
        next.remove(sourceId);
        commit(() -> store.remove(sourceId, clock.instant()), next);
    }

    private void commit(Runnable write, Map<String, BadActor> next) throws BadActorException {
        try {
            write.run();
            durability.sync();
        } catch (RuntimeException e) {
            LOG.warning("A change to the bad actors was not stored: " + Failures.kind(e));
            throw new BadActorException(
                    BadActorException.UNSPECIFIED, "The database did not take the change; try again.");
        }
        snapshot = Map.copyOf(next);
    }

    private Map<String, BadActor> current() {
        Map<String, BadActor> current = new HashMap<>(snapshot);
        current.values().removeIf(actor -> !holds(actor));
        return current;
    }

    private boolean holds(BadActor actor) {
        return clock.instant().isBefore(actor.until());
    }
}
