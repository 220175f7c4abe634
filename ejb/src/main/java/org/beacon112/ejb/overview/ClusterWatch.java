package org.beacon112.ejb.overview;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.node.Metrics;

/** Raises an alarm for each node of the cluster that this one does not reach. */
@ApplicationScoped
class ClusterWatch {
    /** Nodes that start together take so long to meet, and a dead one to fall silent at the database. */
    private static final Duration GRACE = Duration.ofSeconds(4);

    private final Map<String, Instant> missed = new HashMap<>();

    void start(@Observes Cluster.Joining joining, Cluster cluster, Alarms alarms, Metrics metrics) {
        metrics.gauge(
                "cluster.nodes",
                "The nodes that this one reaches, itself included",
                () -> joining.peers().reached().size() + 1);
        alarms.watch(() -> check(cluster.members(), Instant.now()));
    }

    private List<Alarm> check(List<Cluster.Member> members, Instant now) {
        List<Alarm> found = new ArrayList<>();
        for (Cluster.Member member : members) {
            if (member.reached()) {
                missed.remove(member.name());
            } else if (now.isAfter(
                    missed.computeIfAbsent(member.name(), name -> now).plus(GRACE))) {
                found.add(alarm(member));
            }
        }
        return found;
    }

    private static Alarm alarm(Cluster.Member member) {
        return member.alive()
                ? Alarm.critical(
                        Alarm.Kind.NODE_UNREACHABLE, member.name(), "It reaches the database, but not this node.")
                : Alarm.warning(Alarm.Kind.NODE_UNREACHABLE, member.name(), "It does not answer.");
    }
}
