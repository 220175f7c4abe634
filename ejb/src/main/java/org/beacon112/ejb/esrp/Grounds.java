package org.beacon112.ejb.esrp;

import java.util.List;
import java.util.Map;
import org.beacon112.ejb.esrp.policy.Facts;
import org.beacon112.ejb.esrp.policy.Probe;
import org.beacon112.ejb.esrp.policy.RuleSet;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/**
 * What a decision rests on: enough to explain it, and to make it again without asking any server.
 *
 * @param policyVersion 0 for none
 * @param found null where the ECRF was not asked
 * @param refused the destinations that had not taken the request
 * @param states those that were looked at
 * @param notices the rules that have fired with a Notify action
 * @param queue the destination that was decided on, which may hand the request to a dequeuer
 */
public record Grounds(
        Facts facts,
        int policyVersion,
        @Nullable Sighting sighting,
        @Nullable Found found,
        Map<String, QueueState.State> refused,
        Map<Probe, String> states,
        List<Step> steps,
        List<RuleSet.Fired> notices,
        String queue) {

    /**
     * A location, and the step of the ladder that gave it.
     *
     * @param missed a more trusted one that no boundary held
     */
    public record Sighting(
            RoutingStep source, Location location, @Nullable Sighting missed) {
        Sighting(RoutingStep source, Location location) {
            this(source, location, null);
        }

        /** Where the caller is, as far as is known. */
        @Nullable
        Location caller() {
            return source != RoutingStep.PROVIDER_DEFAULT ? location : missed == null ? null : missed.caller();
        }

        Rung rung() {
            return Rung.known(source, List.of(location));
        }
    }

    /** The normal next hop for a service. */
    public record Found(
            ServiceUrn service,
            String nextHop,
            RoutingStep step,
            String explanation,
            @Nullable String boundary) {}

    public enum Stage {
        ORIGINATION,
        LOCATION,
        TERMINATION,
        RESULT
    }

    /** One sentence of the explanation. */
    public record Step(Stage stage, String text) {}

    /** Before the first decision: nothing has been looked up, tried or told. */
    static Grounds of(Facts facts, @Nullable Sighting sighting) {
        return new Grounds(facts, 0, sighting, null, Map.of(), Map.of(), List.of(), List.of(), "");
    }

    Grounds withFound(@Nullable Found other) {
        return new Grounds(facts, policyVersion, sighting, other, refused, states, steps, notices, queue);
    }

    Grounds withRefused(Map<String, QueueState.State> others) {
        return new Grounds(facts, policyVersion, sighting, found, Map.copyOf(others), states, steps, notices, queue);
    }
}
