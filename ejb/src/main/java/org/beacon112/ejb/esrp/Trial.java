package org.beacon112.ejb.esrp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.beacon112.ejb.esrp.policy.Probe;
import org.beacon112.ejb.esrp.policy.StateKind;
import org.beacon112.protocol.event.QueueState;
import org.jspecify.annotations.Nullable;

/**
 * A decision that has no effect.
 *
 * @param headersLacking those that a rule asked for and the call does not state
 */
record Trial(Decision decision, Set<String> headersLacking) {
    private static final int MAX_OFFERS = 8;

    /**
     * Decides, and decides again for as long as the destination's state says that it would not take the request.
     *
     * @param taking a destination that is known to have taken it
     */
    static Trial run(
            Deliberation.Setting setting, Grounds known, Function<Probe, String> states, @Nullable String taking) {
        Map<String, QueueState.State> refused = new HashMap<>(known.refused());
        Set<String> lacking = new TreeSet<>();
        Grounds next = known;
        while (true) {
            Deliberation deliberation = new Deliberation(setting, next, Ladder.Way.of(known.sighting()), states);
            Decision decision = deliberation.decide().join();
            lacking.addAll(deliberation.headersLacking());
            String queue = decision.destination();
            if (decision.busy() || queue.equals(taking) || refused.containsKey(queue) || refused.size() >= MAX_OFFERS) {
                return new Trial(decision, lacking);
            }
            String state = states.apply(new Probe(StateKind.QUEUE_STATE, queue));
            if (!List.of("full", "inactive", "disabled").contains(state)) {
                return new Trial(decision, lacking);
            }
            refused.put(queue, state.equals("full") ? QueueState.State.FULL : QueueState.State.INACTIVE);
            next = known.withRefused(refused);
        }
    }
}
