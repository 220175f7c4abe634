package org.beacon112.ejb.overview;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.beacon112.ejb.desk.Staffing;
import org.beacon112.ejb.esrp.queue.Queues;
import org.beacon112.ejb.psap.LocalPsap;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.ConversationQuery;
import org.beacon112.protocol.event.QueueState;

/** The queues, with what their desks are doing. No method blocks. */
@ApplicationScoped
public class QueueStatuses {
    @Inject
    private Queues queues;

    @Inject
    private LocalPsaps psaps;

    @Inject
    private Staffing staffing;

    @EJB
    private Psap psap;

    public List<QueueStatus> all() {
        Map<String, Instant> waitingSince = new HashMap<>();
        Map<String, Integer> active = new HashMap<>();
        Set<Conversation.State> open = Set.of(Conversation.State.WAITING, Conversation.State.ACTIVE);
        for (Conversation one : psap.find(new ConversationQuery(null, null, open, false, false, Integer.MAX_VALUE))) {
            if (one.state() == Conversation.State.WAITING) {
                waitingSince.putIfAbsent(one.origin().psap(), one.origin().startedAt());
            } else {
                active.merge(one.origin().psap(), 1, Integer::sum);
            }
        }
        Map<String, String> names = psaps.all().stream().collect(Collectors.toMap(LocalPsap::id, LocalPsap::name));
        List<Staffing.Taker> takers = staffing.takers();
        return queues.all().stream()
                .map(queue -> {
                    QueueState state = queue.state();
                    int available = (int) takers.stream()
                            .filter(taker -> taker.available() && taker.psap().equals(queue.id()))
                            .count();
                    // What waits at a desk stays there, whatever dequeuers the queue has.
                    boolean unattended =
                            names.containsKey(queue.id()) ? available == 0 : state.state() == QueueState.State.INACTIVE;
                    return new QueueStatus(
                            queue.id(),
                            names.getOrDefault(queue.id(), queue.id()),
                            state,
                            unattended,
                            waitingSince.get(queue.id()),
                            available,
                            active.getOrDefault(queue.id(), 0));
                })
                .toList();
    }
}
