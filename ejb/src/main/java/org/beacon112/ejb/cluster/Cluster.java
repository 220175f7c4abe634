package org.beacon112.ejb.cluster;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.beacon112.ejb.node.Chores;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.StartupException;
import org.beacon112.persistence.cluster.ClusterStore;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** This node's part in a cluster. A node that is alone opens no port and starts no thread for it. */
@ApplicationScoped
public class Cluster {
    private static final Duration BEAT = Duration.ofMillis(500);

    /** Fired in a cluster only, before the others hear of this node: for those who share something to get ready. */
    public record Joining(Peers peers, SharedState state, Roster roster) {}

    /** Fired as the node stops, before it leaves. */
    public record Leaving() {}

    /** @param alive whether it reaches the database */
    public record Member(String name, boolean self, boolean reached, boolean alive) {}

    private final Roster roster = new Roster(Clock.systemUTC());
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    @Inject
    private Settings settings;

    @Inject
    private ClusterStore store;

    @Inject
    private Revisions revisions;

    @Inject
    private Event<Joining> joining;

    @Inject
    private Event<Leaving> leaving;

    @Resource
    private ManagedThreadFactory threads;

    private volatile @Nullable Peers peers;

    /** Call once the node has loaded its state. Waits about a second for the others. */
    public synchronized void join() {
        if (!ClusterKeys.isOn(settings)) {
            return;
        }
        try {
            ClusterKeys.requireUsable(settings);
            connect();
        } catch (Exception e) {
            leave();
            throw new StartupException("The node cannot join its cluster", e);
        }
    }

    public synchronized void leave() {
        if (peers != null) {
            leaving.fire(new Leaving());
            peers = null;
        }
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                Logger.getLogger(Cluster.class.getName())
                        .warning("The node did not leave cleanly: " + Failures.kind(e));
            }
        }
    }

    /** Whether it is this node's turn to do what is done once for all. */
    public boolean leads() {
        Peers now = peers;
        return now == null || now.leads();
    }

    /** Those of the settings, and any other that is reached. Empty for a node that is alone. */
    public List<Member> members() {
        Peers now = peers;
        if (now == null) {
            return List.of();
        }
        Set<String> living = roster.living();
        return Stream.concat(settings.get(ClusterKeys.NODES).stream().map(ClusterKeys::name), now.reached().stream())
                .distinct()
                .map(name -> {
                    boolean self = name.equals(now.self());
                    return new Member(name, self, self || now.reached().contains(name), living.contains(name));
                })
                .toList();
    }

    private void connect() throws Exception {
        Membership membership = Membership.join(settings, threads, joined -> {
            peers = joined.wire();
            joined.wire().whenLost(node -> revisions.forget());
            joining.fire(new Joining(joined.wire(), joined.state(), roster));
        });
        parts.push(membership);
        Wire wire = membership.wire();
        Chores chores = new Chores(threads);
        parts.push(chores);
        chores.repeat(wire::mend, BEAT);
        chores.repeat(() -> whileStored(() -> roster.read(store.beat(wire.self()))), BEAT);
        chores.repeat(() -> whileStored(revisions::poll), BEAT);
    }

    /** A database that is down has its own alarm. */
    private static void whileStored(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            Logger.getLogger(Cluster.class.getName()).fine(() -> "The database was not reached: " + Failures.kind(e));
        }
    }
}
