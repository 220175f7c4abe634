package org.beacon112.ejb.esrp.policy;

import java.util.Optional;

/** Which local queues a policy depends on. */
public final class PolicyNames {
    private PolicyNames() {}

    public static boolean has(Policy policy, String queue) {
        return policy.numbers().containsValue(queue)
                || policy.ruleSets()
                        .anyMatch(set -> set.name().equals(queue)
                                || set.rules().stream()
                                        .anyMatch(rule -> rule.recipient().equals(Optional.of(queue))
                                                || rule.mentions().queues.contains(queue)));
    }
}
