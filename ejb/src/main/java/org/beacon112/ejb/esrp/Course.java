package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.beacon112.ejb.esrp.Decision.Diversion;
import org.beacon112.ejb.esrp.Grounds.Found;
import org.beacon112.ejb.esrp.Grounds.Sighting;
import org.beacon112.ejb.esrp.Grounds.Stage;
import org.beacon112.ejb.esrp.policy.Action;
import org.beacon112.ejb.esrp.policy.Destinations;
import org.beacon112.ejb.esrp.policy.Facts;
import org.beacon112.ejb.esrp.policy.Policy;
import org.beacon112.ejb.esrp.policy.RuleSet;
import org.beacon112.ejb.esrp.policy.RuleSet.Fired;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/** The way of one request from queue to queue, within a {@link Deliberation}. */
final class Course {
    private final Policy policy;
    private final String defaultRoute;
    private final Minutes minutes;
    private final List<Diversion> diversions = new ArrayList<>();
    private final Set<String> visited = new HashSet<>();

    private String normalNextHop = "";
    private String destination = "";
    private RoutingStep step = RoutingStep.POLICY;
    private String explanation = "";
    private @Nullable String boundary;
    private boolean busy;

    Course(Policy policy, String defaultRoute, Minutes minutes) {
        this.policy = policy;
        this.defaultRoute = defaultRoute;
        this.minutes = minutes;
    }

    /** By an origination rule that routes or refuses. */
    void originate(Fired fired) {
        Facts facts = minutes.situation().facts();
        if (fired.rule().then().action() instanceof Action.Route route) {
            destination = route.recipient();
            explanation = "Sent to " + destination + " by " + fired.describe() + because(fired);
            if (!destination.equals(facts.queue())) {
                diversions.add(
                        new Diversion(requireNonNullElse(facts.queue(), target(facts)), route.cause(), reason(fired)));
            }
        } else {
            destination = requireNonNullElse(facts.queue(), defaultRoute);
            refuse(fired);
        }
        normalNextHop = requireNonNullElse(facts.queue(), destination);
    }

    /** From the normal next hop, by termination rules and past refusals. */
    void terminate(Found normal) {
        normalNextHop = normal.nextHop();
        destination = normalNextHop;
        step = normal.step();
        explanation = normal.explanation();
        boundary = normal.boundary();
        follow();
        if (isStuck() && !Destinations.same(destination, defaultRoute)) {
            boolean rulesLeft = !visited.contains(Destinations.key(defaultRoute));
            fallBack(defaultRoute, normal);
            if (rulesLeft) {
                follow();
            }
        }
        // A queue that its rules would spare is better than none.
        for (String last : List.of(defaultRoute, normal.nextHop())) {
            if (isStuck() && minutes.refusal(last).isEmpty()) {
                fallBack(last, normal);
            }
        }
    }

    Decision conclude(int policyVersion, @Nullable Sighting sighting, @Nullable Found found) {
        String delivery = isStuck() ? "No destination is left." : "It goes to " + destination + ".";
        minutes.tell(Stage.RESULT, busy ? "The caller is told that we are busy." : delivery);
        Location location = sighting == null ? null : sighting.caller();
        Grounds grounds = minutes.close(policyVersion, sighting, found, destination);
        return new Decision(
                destination, step, explanation, location, boundary, normalNextHop, diversions, busy, grounds);
    }

    /** Runs the destination's rules, then those of each queue that they divert to. */
    private void follow() {
        while (visited.add(Destinations.key(destination))) {
            RuleSet rules = policy.termination(destination).orElse(null);
            if (rules == null) {
                return;
            }
            String here = destination;
            Fired fired = minutes.run(
                            Stage.TERMINATION,
                            rules,
                            here,
                            route -> minutes.unknown(route).or(() -> revisit(route, here)))
                    .orElse(null);
            Action action = fired == null ? null : fired.rule().then().action();
            if (fired != null && action instanceof Action.Busy) {
                refuse(fired);
            } else if (fired != null
                    && action instanceof Action.Route route
                    && !Destinations.same(route.recipient(), here)) {
                destination = route.recipient();
                diversions.add(new Diversion(here, route.cause(), reason(fired)));
                explanation += " Diverted from " + here + " to " + destination + " by rule \""
                        + fired.rule().id() + "\"" + because(fired);
            }
        }
    }

    private void fallBack(String other, Found normal) {
        boolean full = minutes.refusal(destination).equals(Optional.of(QueueState.State.FULL));
        boolean serving = destination.equals(normal.nextHop()) && normal.boundary() != null;
        String why = "The queue of " + destination + (serving ? ", which serves this location, " : " ")
                + minutes.fate(destination) + ".";
        boolean isDefault = other.equals(defaultRoute);
        explanation = diversions.isEmpty() ? why : explanation + " " + why;
        diversions.add(new Diversion(destination, full ? 486 : 503, why));
        minutes.tell(
                Stage.TERMINATION, why + (isDefault ? " The default route is " : " What is left is ") + other + ".");
        destination = other;
        step = isDefault ? RoutingStep.DEFAULT_ROUTE : normal.step();
        boundary = isDefault ? null : normal.boundary();
    }

    private void refuse(Fired fired) {
        busy = true;
        explanation = (explanation + " Refused as busy by " + fired.describe() + because(fired)).strip();
    }

    private boolean isStuck() {
        return !busy && minutes.refusal(destination).isPresent();
    }

    private Optional<String> revisit(String queue, String here) {
        return !Destinations.same(queue, here) && visited.contains(Destinations.key(queue))
                ? Optional.of("the request has come from " + queue)
                : Optional.empty();
    }

    private static String reason(Fired fired) {
        return requireNonNullElse(
                fired.rule().then().reason(), "Rule " + fired.rule().id());
    }

    private static String because(Fired fired) {
        String why = requireNonNullElse(fired.rule().then().reason(), fired.because());
        return why.isEmpty() ? "." : ": " + why + (why.endsWith(".") ? "" : ".");
    }

    private static String target(Facts facts) {
        return facts.number() != null
                ? "tel:" + facts.number()
                : requireNonNullElse(facts.service(), ServiceUrn.SOS).value();
    }
}
