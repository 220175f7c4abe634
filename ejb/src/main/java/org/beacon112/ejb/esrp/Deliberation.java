package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.beacon112.ejb.esrp.Decision.Diversion;
import org.beacon112.ejb.esrp.Grounds.Found;
import org.beacon112.ejb.esrp.Grounds.Sighting;
import org.beacon112.ejb.esrp.Grounds.Stage;
import org.beacon112.ejb.esrp.policy.Action;
import org.beacon112.ejb.esrp.policy.Destinations;
import org.beacon112.ejb.esrp.policy.Facts;
import org.beacon112.ejb.esrp.policy.Policies;
import org.beacon112.ejb.esrp.policy.Policy;
import org.beacon112.ejb.esrp.policy.Probe;
import org.beacon112.ejb.esrp.policy.RuleSet;
import org.beacon112.ejb.esrp.policy.RuleSet.Fired;
import org.beacon112.ejb.esrp.policy.Situation;
import org.beacon112.ejb.esrp.policy.StateKind;
import org.beacon112.ejb.esrp.policy.Webhooks;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/**
 * One run of the Policy Routing Function (TS 103 479, 5.2.5), for a real request, an imagined one or a replayed one. It
 * has no effect: it neither logs nor notifies.
 */
final class Deliberation {
    /** @param queues the ids of this node's */
    record Setting(Policies.Edition edition, Ladder ladder, Set<String> queues) {}

    private final Setting setting;
    private final Policy policy;
    private final Facts facts;
    private final Ladder.Way way;
    private final long end;
    private final Map<String, QueueState.State> refused;
    private final Situation situation;
    private final List<Grounds.Step> steps = new ArrayList<>();
    private final List<Fired> notices = new ArrayList<>();
    private final List<Diversion> diversions = new ArrayList<>();
    private final Set<String> visited = new HashSet<>();

    private @Nullable Sighting sighting;
    private @Nullable Found found;
    private boolean foundIsTold;
    private List<StateKind> forTheLog = List.of();

    // The outcome so far.
    private String destination = "";
    private RoutingStep step = RoutingStep.POLICY;
    private String explanation = "";
    private @Nullable String boundary;
    private boolean busy;

    /** @param known a look-up in it is not made again */
    Deliberation(Setting setting, Grounds known, Ladder.Way way, Function<Probe, String> states) {
        this.setting = setting;
        this.way = way;
        policy = setting.edition().policy();
        facts = known.facts();
        end = setting.ladder().end();
        refused = known.refused();
        sighting = known.sighting();
        found = known.found();
        notices.addAll(known.notices());
        situation = new Situation(
                facts,
                probe -> refusal(probe.of())
                        .filter(any -> probe.kind() == StateKind.QUEUE_STATE)
                        .map(StateKind.QUEUE_STATE::valueFor)
                        .orElseGet(() -> states.apply(probe)));
        situation.locate(sighting == null ? null : sighting.location());
    }

    /** Notes the normal next hop's queue even if no rule asks, for the replay of a policy that does. */
    Deliberation notingQueue() {
        forTheLog = List.of(StateKind.QUEUE_STATE, StateKind.QUEUE_LENGTH);
        return this;
    }

    CompletableFuture<Decision> decide() {
        refused.keySet()
                .forEach(one -> tell(Stage.ORIGINATION, "It was offered to " + one + ", which " + fate(one) + "."));
        RuleSet rules = policy.origination(facts.queue()).orElse(null);
        if (rules == null) {
            return normally(null);
        }
        return rules.asksForLocation() && facts.service() != null
                ? lookUp(requested()).thenCompose(any -> originate(rules))
                : originate(rules);
    }

    /** The headers that rules asked for and the facts do not hold. */
    Set<String> headersLacking() {
        return situation.headersLacking();
    }

    private CompletableFuture<Decision> originate(RuleSet rules) {
        Fired fired = run(
                        Stage.ORIGINATION,
                        rules,
                        requireNonNullElse(facts.queue(), ""),
                        route -> unknown(route).or(() -> refusal(route).map(any -> route + " " + fate(route))))
                .orElse(null);
        Action action = fired == null ? null : fired.rule().then().action();
        if (action instanceof Action.LostServiceUrn lost) {
            return normally(requireNonNullElse(lost.service(), requested()));
        }
        if (fired == null || action instanceof Action.NormalNextHop) {
            return normally(null);
        }
        if (action instanceof Action.Route route) {
            destination = route.recipient();
            explanation = "Sent to " + destination + " by " + fired.describe() + because(fired);
            if (!destination.equals(facts.queue())) {
                diversions.add(
                        new Diversion(requireNonNullElse(facts.queue(), target()), route.cause(), reason(fired)));
            }
        } else {
            destination = requireNonNullElse(facts.queue(), setting.ladder().defaultRoute());
            refuse(fired);
        }
        return completedFuture(conclude(requireNonNullElse(facts.queue(), destination)));
    }

    /** @param service what a LoSTServiceURN action asks for */
    private CompletableFuture<Decision> normally(@Nullable ServiceUrn service) {
        String listed = facts.number() == null ? null : policy.numbers().get(facts.number());
        if (listed != null && unknown(listed).isEmpty()) {
            return completedFuture(without(
                    listed,
                    RoutingStep.ADMINISTRATIVE_NUMBER,
                    facts.number() + " is an administrative number of " + listed + "."));
        }
        if (facts.queue() != null && service == null) {
            return completedFuture(without(facts.queue(), RoutingStep.DIRECT, "An inner peer named this queue."));
        }
        return lookUp(requireNonNullElse(service, requested())).thenApply(this::terminate);
    }

    private Decision without(String nextHop, RoutingStep how, String why) {
        tell(Stage.LOCATION, why + " The ECRF is not asked.");
        return terminate(new Found(requested(), nextHop, how, why, null));
    }

    private CompletableFuture<Found> lookUp(ServiceUrn service) {
        if (found != null && found.service().equals(service)) {
            if (!foundIsTold) {
                tell(Stage.LOCATION, "The earlier look-up stands. " + outcome(found, true));
                foundIsTold = true;
            }
            return completedFuture(found);
        }
        return setting.ladder()
                .climb(service, found == null ? way : Ladder.Way.of(sighting), end)
                .thenApply(climb -> {
                    Found result = requireNonNull(climb.found());
                    found = result;
                    foundIsTold = true;
                    sighting = climb.sighting();
                    situation.locate(sighting == null ? null : sighting.location());
                    climb.misses().forEach(miss -> tell(Stage.LOCATION, miss));
                    tell(Stage.LOCATION, outcome(result, false));
                    return result;
                });
    }

    private static String outcome(Found result, boolean withMisses) {
        if (result.step() == RoutingStep.DEFAULT_ROUTE) {
            return (withMisses ? result.explanation() + " " : "") + "The normal next hop is the default route, "
                    + result.nextHop() + ".";
        }
        return result.explanation() + " The normal next hop is " + result.nextHop() + ".";
    }

    private Decision terminate(Found normal) {
        destination = normal.nextHop();
        step = normal.step();
        explanation = normal.explanation();
        boundary = normal.boundary();
        forTheLog.forEach(kind -> situation.state(new Probe(kind, destination)));
        follow();
        String fallback = setting.ladder().defaultRoute();
        if (isStuck() && !Destinations.same(destination, fallback)) {
            boolean rulesLeft = !visited.contains(Destinations.key(fallback));
            fallBack(fallback, normal);
            if (rulesLeft) {
                follow();
            }
        }
        // A queue that its rules would spare is better than none.
        for (String last : List.of(fallback, normal.nextHop())) {
            if (isStuck() && refusal(last).isEmpty()) {
                fallBack(last, normal);
            }
        }
        return conclude(normal.nextHop());
    }

    /** Runs the destination's rules, then those of each queue that they divert to. */
    private void follow() {
        while (visited.add(Destinations.key(destination))) {
            RuleSet rules = policy.termination(destination).orElse(null);
            if (rules == null) {
                return;
            }
            String here = destination;
            Fired fired = run(
                            Stage.TERMINATION,
                            rules,
                            here,
                            route -> unknown(route).or(() -> revisit(route, here)))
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
        boolean full = refusal(destination).equals(Optional.of(QueueState.State.FULL));
        boolean serving = destination.equals(normal.nextHop()) && normal.boundary() != null;
        String why = "The queue of " + destination + (serving ? ", which serves this location, " : " ")
                + fate(destination) + ".";
        boolean isDefault = other.equals(setting.ladder().defaultRoute());
        explanation = diversions.isEmpty() ? why : explanation + " " + why;
        diversions.add(new Diversion(destination, full ? 486 : 503, why));
        tell(Stage.TERMINATION, why + (isDefault ? " The default route is " : " What is left is ") + other + ".");
        destination = other;
        step = isDefault ? RoutingStep.DEFAULT_ROUTE : normal.step();
        boundary = isDefault ? null : normal.boundary();
    }

    private void refuse(Fired fired) {
        busy = true;
        explanation = (explanation + " Refused as busy by " + fired.describe() + because(fired)).strip();
    }

    /** The rule that decides, if one does. */
    private Optional<Fired> run(Stage stage, RuleSet rules, String queue, Function<String, Optional<String>> obstacle) {
        tell(
                stage,
                "Running " + rules.describe()
                        + (queue.isEmpty() || queue.equals(rules.name()) ? "." : ", at " + queue + "."));
        List<Fired> fired = rules.run(
                situation,
                queue,
                action -> action instanceof Action.Route route ? obstacle.apply(route.recipient()) : Optional.empty(),
                text -> tell(stage, text));
        for (Fired one : fired) {
            List<URI> recipients = one.rule().then().recipients();
            recipients.forEach(
                    to -> tell(stage, "Rule \"" + one.rule().id() + "\" notifies " + Webhooks.shown(to) + "."));
            if (!recipients.isEmpty()
                    && notices.stream().noneMatch(told -> told.rule().equals(one.rule()))) {
                notices.add(one);
            }
        }
        return fired.stream().filter(one -> one.rule().then().action() != null).findFirst();
    }

    private Decision conclude(String normalNextHop) {
        tell(
                Stage.RESULT,
                busy
                        ? "The caller is told that we are busy."
                        : isStuck() ? "No destination is left." : "It goes to " + destination + ".");
        Location location = sighting == null ? null : sighting.caller();
        Grounds grounds = new Grounds(
                facts,
                setting.edition().version(),
                sighting,
                found,
                refused,
                situation.seen(),
                steps,
                notices,
                destination);
        return new Decision(
                destination, step, explanation, location, boundary, normalNextHop, diversions, busy, grounds);
    }

    private boolean isStuck() {
        return !busy && refusal(destination).isPresent();
    }

    private Optional<QueueState.State> refusal(String queue) {
        return refused.entrySet().stream()
                .filter(entry -> Destinations.same(entry.getKey(), queue))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private String fate(String queue) {
        return refusal(queue).equals(Optional.of(QueueState.State.FULL))
                ? "is full"
                : "cannot be reached, or takes no calls";
    }

    /** The settings may have changed since the policy was checked. */
    private Optional<String> unknown(String queue) {
        return Decision.isLocal(queue) && !setting.queues().contains(queue)
                ? Optional.of("there is no queue " + queue)
                : Optional.empty();
    }

    private Optional<String> revisit(String queue, String here) {
        return !Destinations.same(queue, here) && visited.contains(Destinations.key(queue))
                ? Optional.of("the request has come from " + queue)
                : Optional.empty();
    }

    private ServiceUrn requested() {
        return requireNonNullElse(facts.service(), ServiceUrn.SOS).withoutTest();
    }

    private String target() {
        return facts.number() != null
                ? "tel:" + facts.number()
                : requireNonNullElse(facts.service(), ServiceUrn.SOS).value();
    }

    private static String reason(Fired fired) {
        return requireNonNullElse(
                fired.rule().then().reason(), "Rule " + fired.rule().id());
    }

    private static String because(Fired fired) {
        String why = requireNonNullElse(fired.rule().then().reason(), fired.because());
        return why.isEmpty() ? "." : ": " + why + (why.endsWith(".") ? "" : ".");
    }

    private void tell(Stage stage, String text) {
        steps.add(new Grounds.Step(stage, text));
    }
}
