package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.beacon112.ejb.esrp.Grounds.Found;
import org.beacon112.ejb.esrp.Grounds.Sighting;
import org.beacon112.ejb.esrp.Grounds.Stage;
import org.beacon112.ejb.esrp.policy.Action;
import org.beacon112.ejb.esrp.policy.Facts;
import org.beacon112.ejb.esrp.policy.Policies;
import org.beacon112.ejb.esrp.policy.Policy;
import org.beacon112.ejb.esrp.policy.Probe;
import org.beacon112.ejb.esrp.policy.RuleSet;
import org.beacon112.ejb.esrp.policy.RuleSet.Fired;
import org.beacon112.ejb.esrp.policy.StateKind;
import org.beacon112.persistence.esrp.RoutingStep;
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
    private final Minutes minutes;
    private final Course course;

    private @Nullable Sighting sighting;
    private @Nullable Found found;
    private boolean foundIsTold;
    private List<StateKind> forTheLog = List.of();

    /** @param known a look-up in it is not made again */
    Deliberation(Setting setting, Grounds known, Ladder.Way way, Function<Probe, String> states) {
        this.setting = setting;
        this.way = way;
        policy = setting.edition().policy();
        facts = known.facts();
        end = setting.ladder().end();
        sighting = known.sighting();
        found = known.found();
        minutes = new Minutes(setting.queues(), known, states);
        course = new Course(policy, setting.ladder().defaultRoute(), minutes);
        minutes.situation().locate(sighting == null ? null : sighting.location());
    }

    /** Notes the normal next hop's queue even if no rule asks, for the replay of a policy that does. */
    Deliberation notingQueue() {
        forTheLog = List.of(StateKind.QUEUE_STATE, StateKind.QUEUE_LENGTH);
        return this;
    }

    CompletableFuture<Decision> decide() {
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
        return minutes.situation().headersLacking();
    }

    private CompletableFuture<Decision> originate(RuleSet rules) {
        Fired fired = minutes.run(Stage.ORIGINATION, rules, requireNonNullElse(facts.queue(), ""), this::obstacle)
                .orElse(null);
        Action action = fired == null ? null : fired.rule().then().action();
        if (action instanceof Action.LostServiceUrn lost) {
            return normally(requireNonNullElse(lost.service(), requested()));
        }
        if (fired == null || action instanceof Action.NormalNextHop) {
            return normally(null);
        }
        course.originate(fired);
        return completedFuture(course.conclude(setting.edition().version(), sighting, found));
    }

    private Optional<String> obstacle(String recipient) {
        return minutes.unknown(recipient)
                .or(() -> minutes.refusal(recipient).map(any -> recipient + " " + minutes.fate(recipient)));
    }

    /** @param service what a LoSTServiceURN action asks for */
    private CompletableFuture<Decision> normally(@Nullable ServiceUrn service) {
        String listed = facts.number() == null ? null : policy.numbers().get(facts.number());
        if (listed != null && minutes.unknown(listed).isEmpty()) {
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
        minutes.tell(Stage.LOCATION, why + " The ECRF is not asked.");
        return terminate(new Found(requested(), nextHop, how, why, null));
    }

    private CompletableFuture<Found> lookUp(ServiceUrn service) {
        if (found != null && found.service().equals(service)) {
            if (!foundIsTold) {
                minutes.tell(Stage.LOCATION, "The earlier look-up stands. " + outcome(found, true));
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
                    minutes.situation().locate(sighting == null ? null : sighting.location());
                    climb.misses().forEach(miss -> minutes.tell(Stage.LOCATION, miss));
                    minutes.tell(Stage.LOCATION, outcome(result, false));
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
        forTheLog.forEach(kind -> minutes.situation().state(new Probe(kind, normal.nextHop())));
        course.terminate(normal);
        return course.conclude(setting.edition().version(), sighting, found);
    }

    private ServiceUrn requested() {
        return requireNonNullElse(facts.service(), ServiceUrn.SOS).withoutTest();
    }
}
