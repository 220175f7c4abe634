package org.beacon112.ejb.maintenance;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.events.OwnStates;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.psap.Conversation;
import org.jspecify.annotations.Nullable;

/**
 * Takes the node out of service without losing a call: it tells others to send nothing new, and refuses nothing. It is
 * not stored, so it works without the database and ends with a restart. No method blocks.
 */
@ApplicationScoped
public class Drain {
    private static final Logger LOG = Logger.getLogger(Drain.class.getName());

    /** @param reason for the subscribers of the element state */
    public record Order(Instant since, String reason) {}

    /**
     * What the node is still doing.
     *
     * @param calls at its desks and its bridge, ringing or answered
     * @param queued requests that wait for a dequeuer
     * @param mediaPorts in use, also by the calls that it relays to outside PSAPs
     * @param chats open at its desks; these outlast a restart
     */
    public record Load(long calls, long queued, long mediaPorts, long chats) {
        /** Whether a stop would cut no call. */
        public boolean isIdle() {
            return calls == 0 && queued == 0 && mediaPorts == 0;
        }
    }

    @Inject
    private OwnStates own;

    @Inject
    private Metrics metrics;

    @Inject
    private Cluster cluster;

    @EJB
    private Psap psap;

    private volatile @Nullable Order order;

    void publish(@Observes Node.Restoring restoring) {
        metrics.gauge("draining", "1 while the node is drained for maintenance", () -> isOn() ? 1 : 0);
    }

    public boolean isOn() {
        return order != null;
    }

    /** Whether new callers should go to another node of the cluster: one that is alone must go on taking them. */
    public boolean sendsOn() {
        return isOn() && cluster.members().stream().anyMatch(member -> member.reached() && !member.self());
    }

    public Optional<Order> order() {
        return Optional.ofNullable(order);
    }

    /** Repeated, it keeps its time. */
    public synchronized void begin(String reason) {
        order = new Order(order().map(Order::since).orElseGet(Instant::now), reason);
        own.announceGoingDown(reason);
        LOG.info("The node is being drained");
    }

    public synchronized void callOff() {
        if (isOn()) {
            order = null;
            own.announceGoingDown(null);
            LOG.info("The drain is called off");
        }
    }

    public Load load() {
        List<Conversation> all =
                psap.openHere().stream().filter(one -> !one.origin().test()).toList();
        long calls = all.stream()
                .filter(one -> one.channel() == Conversation.Channel.CALL)
                .count();
        // A conference goes on after its call has been transferred.
        return new Load(
                Math.max(calls, metrics.sum("bridge.conferences")),
                Math.max(0, metrics.sum("queue.length") - metrics.sum("conversations.waiting")),
                metrics.sum("media.ports"),
                all.size() - calls);
    }
}
