package org.beacon112.ejb.esrp.policy;

import java.util.Map;
import java.util.Optional;

/**
 * One state of one destination.
 *
 * @param of within a rule, empty for the queue whose rule set is being run
 */
public record Probe(StateKind kind, String of) {
    Probe at(String queue) {
        return of.isEmpty() ? new Probe(kind, queue) : this;
    }

    /** Its value among states that may spell the destination otherwise. */
    public Optional<String> in(Map<Probe, String> states) {
        for (Map.Entry<Probe, String> state : states.entrySet()) {
            if (state.getKey().kind == kind && Destinations.same(state.getKey().of, of)) {
                return Optional.of(state.getValue());
            }
        }
        return Optional.empty();
    }

    public String describe() {
        return "the " + kind.words() + " of " + of;
    }
}
