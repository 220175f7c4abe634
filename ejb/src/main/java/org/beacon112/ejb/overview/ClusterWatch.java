package org.beacon112.ejb.overview;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.Instant;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.node.Metrics;

/** Raises an alarm for each node of the cluster that this one does not reach. */
@ApplicationScoped
class ClusterWatch {
    /** Nodes that are started together take so long to find each other. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    void start(@Observes Cluster.Joining joining, Cluster cluster, Alarms alarms, Metrics metrics) {
        Instant due = Instant.now().plus(GRACE);
        metrics.gauge(
                "cluster.nodes",
                "The nodes that this one reaches, itself included",
                () -> joining.peers().reached().size() + 1);
        alarms.watch(() -> cluster.members().stream()
                .filter(member -> !member.reached() && Instant.now().isAfter(due))
                .map(ClusterWatch::alarm)
                .toList());
    }

    private static Alarm alarm(Cluster.Member member) {
        return member.alive()
                ? Alarm.critical(
                        Alarm.Kind.NODE_UNREACHABLE, member.name(), "It reaches the database, but not this node.")
                : Alarm.warning(Alarm.Kind.NODE_UNREACHABLE, member.name(), "It does not answer.");
    }
}
