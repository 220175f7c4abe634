package org.beacon112.ejb.esrp.policy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.policy.Cases.Goal;
import org.beacon112.ejb.esrp.policy.Finding.Kind;

/** Looks for what would go wrong with a policy, in any case that its conditions can tell apart. */
final class PolicyCheck {
    private static final Duration BUDGET = Duration.ofSeconds(10);
    private static final int MAX_OF_A_KIND = 25;
    private static final int MAX_CLAUSES = 8;

    private final Policy policy;
    private final Set<String> queues;
    private final Predicate<String> ownUri;
    private final Cases cases = new Cases(BUDGET);
    private final Set<Finding> findings = new LinkedHashSet<>();

    /**
     * @param queues the ids of this node's
     * @param ownUri whether a URI leads to this node
     */
    PolicyCheck(Policy policy, Set<String> queues, Predicate<String> ownUri) {
        this.policy = policy;
        this.queues = new TreeSet<>(queues);
        this.ownUri = ownUri;
    }

    /** Errors first. */
    List<Finding> run(Instant now) {
        names(now);
        List<RuleSet> sets = policy.ruleSets().toList();
        try {
            for (RuleSet set : sets) {
                logic(set);
            }
            Set<String> done = new HashSet<>();
            for (String start : sets.stream()
                    .flatMap(set -> set.rules().stream())
                    .flatMap(rule -> rule.recipient().stream())
                    .toList()) {
                if (!done.contains(Destinations.key(start))) {
                    loops(List.of(start), List.of(), done);
                    done.add(Destinations.key(start));
                }
            }
        } catch (Cases.TooIntricate e) {
            add(
                    Kind.UNCHECKED,
                    "The policy is too intricate to be checked in full. It may have loops or gaps, which routing would pass over.");
        }
        return findings.stream().sorted(Comparator.comparing(Finding::kind)).toList();
    }

    /** The quick part: what can be outdated by a change of the settings, or by time. */
    List<Finding> names(Instant now) {
        policy.numbers()
                .forEach((number, destination) -> requireKnown(destination, "The administrative number " + number));
        policy.ruleSets().forEach(set -> names(set, now));
        return List.copyOf(findings);
    }

    private void names(RuleSet set, Instant now) {
        boolean arrival = set.stage().equals(Policy.ORIGINATION);
        if (arrival && Destinations.isUri(set.name())) {
            add(
                    Kind.UNKNOWN_QUEUE,
                    "There is an origination policy for " + set.name() + ", which is no queue of this node.");
        } else if (!set.name().equals(Policy.ANY) && !set.name().matches(PolicyReader.DOMAIN)) {
            requireKnown(set.name(), "The " + set.stage() + " policy");
        }
        for (Rule rule : set.rules()) {
            rule.recipient().ifPresent(recipient -> requireKnown(recipient, name(rule, set)));
            rule.mentions().queues.stream()
                    .filter(queue -> !Destinations.isUri(queue))
                    .forEach(queue -> requireKnown(queue, name(rule, set)));
            if (rule.then().action() instanceof Action.Busy) {
                add(Kind.BUSY, name(rule, set) + " turns callers away.");
            }
            if (rule.mentions().ends.stream().anyMatch(now::isAfter)) {
                add(Kind.EXPIRED, name(rule, set) + " has a period that is over.");
            }
        }
    }

    private void requireKnown(String destination, String who) {
        String known = " This node has " + (queues.isEmpty() ? "none" : String.join(", ", queues)) + ".";
        if (!Destinations.isUri(destination) && !queues.contains(destination)) {
            add(Kind.UNKNOWN_QUEUE, who + " names the unknown queue " + destination + "." + known);
        } else if (Destinations.isUri(destination) && ownUri.test(destination)) {
            add(
                    Kind.UNKNOWN_QUEUE,
                    who + " names " + destination + ", an unknown queue at this node's own address." + known);
        }
    }

    private void logic(RuleSet set) {
        String queue = set.name().equals(Policy.ANY) ? "the next hop" : set.name();
        List<Rule> above = new ArrayList<>();
        for (Rule rule : set.rules()) {
            Goal holds = new Goal(rule.when(), queue, true);
            if (cases.find(List.of(holds)).isEmpty()) {
                add(Kind.NEVER_FIRES, name(rule, set) + " can never fire: its conditions contradict each other.");
            } else if (cases.find(fires(rule, set, queue)).isEmpty()) {
                add(
                        Kind.NEVER_FIRES,
                        name(rule, set) + " can never fire: " + shadow(holds, above)
                                + " in every case. Raise its priority, or remove it.");
            } else if (rule.decides()) {
                ties(rule, set, holds, above);
            }
            if (rule.decides()) {
                above.add(rule);
            }
        }
        Optional<List<String>> gap = cases.find(
                above.stream().map(rule -> new Goal(rule.when(), queue, false)).toList());
        gap.ifPresent(
                clauses -> add(
                        Kind.NO_ROUTE,
                        "There is no route in " + set.describe() + when(clauses)
                                + ". Add a default rule, such as {\"priority\": 0, \"then\": {\"route\": \"normalNextHop\"}}."));
    }

    private String shadow(Goal holds, List<Rule> above) {
        for (Rule other : above) {
            if (cases.find(List.of(holds, new Goal(other.when(), holds.queue(), false)))
                    .isEmpty()) {
                return "rule " + JsonField.quote(other.id()) + " comes first";
            }
        }
        return "one of the rules above it comes first";
    }

    private void ties(Rule rule, RuleSet set, Goal holds, List<Rule> above) {
        for (Rule other : above) {
            if (other.priority() == rule.priority() && !other.then().equals(rule.then())) {
                cases.find(List.of(holds, new Goal(other.when(), holds.queue(), true)))
                        .ifPresent(clauses -> add(
                                Kind.TIE,
                                name(rule, set) + " has the priority of " + JsonField.quote(other.id())
                                        + ", which wins by standing first" + when(clauses) + "."));
            }
        }
    }

    /** Follows every diversion that can happen together with those that led here. */
    private void loops(List<String> path, List<Goal> sofar, Set<String> done) {
        String queue = path.get(path.size() - 1);
        RuleSet set = policy.termination(queue).orElse(null);
        if (set == null) {
            return;
        }
        for (Rule rule : set.rules()) {
            String next = rule.recipient().orElse(queue);
            boolean closes = Destinations.same(next, path.get(0));
            boolean passed = path.stream().anyMatch(one -> Destinations.same(one, next));
            if (Destinations.same(next, queue) || (passed && !closes) || done.contains(Destinations.key(next))) {
                continue;
            }
            List<Goal> goals = Stream.concat(sofar.stream(), fires(rule, set, queue).stream())
                    .toList();
            List<String> longer = Stream.concat(path.stream(), Stream.of(next)).toList();
            Optional<List<String>> found = cases.find(goals);
            if (found.isPresent() && closes) {
                add(
                        Kind.LOOP,
                        "Requests go round in a loop, " + String.join(" → ", longer) + when(found.get())
                                + ". Let a rule ask for the state of the queue that it routes to.");
            } else if (found.isPresent()) {
                loops(longer, goals, done);
            }
        }
    }

    private static List<Goal> fires(Rule rule, RuleSet set, String queue) {
        return Stream.concat(
                        Stream.of(new Goal(rule.when(), queue, true)),
                        set.rules().stream()
                                .takeWhile(other -> !other.equals(rule))
                                .filter(Rule::decides)
                                .map(other -> new Goal(other.when(), queue, false)))
                .toList();
    }

    private static String when(List<String> clauses) {
        return clauses.isEmpty()
                ? ""
                : ", as when " + clauses.stream().limit(MAX_CLAUSES).collect(Collectors.joining(", and "))
                        + (clauses.size() > MAX_CLAUSES ? ", and so on" : "");
    }

    private static String name(Rule rule, RuleSet set) {
        return "Rule " + JsonField.quote(rule.id()) + " of " + set.describe();
    }

    private void add(Kind kind, String message) {
        if (findings.stream().filter(finding -> finding.kind() == kind).count() < MAX_OF_A_KIND) {
            findings.add(new Finding(kind, message));
        }
    }
}
