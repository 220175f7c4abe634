package org.beacon112.ejb.esrp.policy;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a case in which conditions come out as wanted. It narrows each subject's samples, always for the goal that has
 * the fewest open checks, and goes back where a goal fails.
 */
final class Cases {
    private static final int MAX_DEPTH = 1_000;

    /** That a condition, run for that queue, holds or does not. */
    record Goal(Condition condition, String queue, boolean wanted) {}

    /** The search is beyond its bounds of time or memory. */
    static final class TooIntricate extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private record Open(Condition.Check<?> check, String queue, boolean wanted) {
        String key() {
            return check.subject().key().apply(queue);
        }
    }

    private enum Truth {
        YES,
        NO,
        OPEN
    }

    private final Map<String, List<?>> samples = new HashMap<>();
    private final IdentityHashMap<Condition.Check<?>, BitSet> accepted = new IdentityHashMap<>();
    private final long end;

    /** @param budget for all searches together */
    Cases(Duration budget) {
        end = System.nanoTime() + budget.toNanos();
    }

    /** The clauses that describe such a case; none where every case is one. */
    Optional<List<String>> find(List<Goal> goals) {
        List<Goal> single = new ArrayList<>();
        goals.forEach(goal -> split(goal, single));
        return search(single, Map.of(), List.of());
    }

    private static void split(Goal goal, List<Goal> into) {
        if (goal.condition() instanceof Condition.Not not) {
            split(new Goal(not.part(), goal.queue(), !goal.wanted()), into);
        } else if (needsEveryPart(goal.condition(), goal.wanted())) {
            parts(goal.condition()).forEach(part -> split(new Goal(part, goal.queue(), goal.wanted()), into));
        } else {
            into.add(goal);
        }
    }

    /** @param left for each subject that has been narrowed, the samples that remain */
    private Optional<List<String>> search(List<Goal> goals, Map<String, BitSet> left, List<Open> taken) {
        List<Goal> rest = new ArrayList<>();
        List<Open> fewest = List.of();
        for (Goal goal : goals) {
            List<Open> open = new ArrayList<>();
            Truth truth = truth(goal, left, open);
            if (truth == Truth.NO) {
                return Optional.empty();
            }
            if (truth == Truth.OPEN) {
                rest.add(goal);
                fewest = fewest.isEmpty() || open.size() < fewest.size() ? open : fewest;
            }
        }
        if (rest.isEmpty()) {
            return Optional.of(taken.stream()
                    .map(open -> words(
                            open.check(),
                            open.queue(),
                            requireNonNull(left.get(open.key())).nextSetBit(0)))
                    .distinct()
                    .toList());
        }
        if (taken.size() > MAX_DEPTH) {
            throw new TooIntricate();
        }
        Open next = fewest.get(0);
        List<Open> further = Stream.concat(taken.stream(), Stream.of(next)).toList();
        for (boolean wanted : List.of(next.wanted(), !next.wanted())) {
            Map<String, BitSet> narrowed = new HashMap<>(left);
            narrowed.put(next.key(), narrow(next, wanted, left));
            Optional<List<String>> found = search(rest, narrowed, further);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** @param open gets the checks on which the goal still depends */
    private Truth truth(Goal goal, Map<String, BitSet> left, List<Open> open) {
        if (System.nanoTime() - end > 0) {
            throw new TooIntricate();
        }
        if (goal.condition() instanceof Condition.Not not) {
            return truth(new Goal(not.part(), goal.queue(), !goal.wanted()), left, open);
        }
        if (goal.condition() instanceof Condition.Check<?> check) {
            Open one = new Open(check, goal.queue(), goal.wanted());
            if (narrow(one, goal.wanted(), left).isEmpty()) {
                return Truth.NO;
            }
            if (narrow(one, !goal.wanted(), left).isEmpty()) {
                return Truth.YES;
            }
            open.add(one);
            return Truth.OPEN;
        }
        boolean every = needsEveryPart(goal.condition(), goal.wanted());
        Truth decisive = every ? Truth.NO : Truth.YES;
        List<Open> inParts = new ArrayList<>();
        for (Condition part : parts(goal.condition())) {
            if (truth(new Goal(part, goal.queue(), goal.wanted()), left, inParts) == decisive) {
                return decisive;
            }
        }
        open.addAll(inParts);
        return !inParts.isEmpty() ? Truth.OPEN : every ? Truth.YES : Truth.NO;
    }

    private BitSet narrow(Open open, boolean wanted, Map<String, BitSet> left) {
        BitSet result = (BitSet) accepted.computeIfAbsent(open.check(), check -> accepted(check, open.queue()))
                .clone();
        if (!wanted) {
            result.flip(0, samples(open.check(), open.queue()).size());
        }
        BitSet remaining = left.get(open.key());
        if (remaining != null) {
            result.and(remaining);
        }
        return result;
    }

    private <V> BitSet accepted(Condition.Check<V> check, String queue) {
        List<V> values = samples(check, queue);
        BitSet bits = new BitSet();
        IntStream.range(0, values.size())
                .filter(i -> check.accepted().test(values.get(i)))
                .forEach(bits::set);
        return bits;
    }

    private <V> String words(Condition.Check<V> check, String queue, int sample) {
        return check.subject().words().apply(samples(check, queue).get(sample), queue);
    }

    @SuppressWarnings("unchecked") // subjects with one key have one type
    private <V> List<V> samples(Condition.Check<V> check, String queue) {
        return (List<V>) samples.computeIfAbsent(
                check.subject().key().apply(queue),
                key -> List.copyOf(check.subject().samples().get()));
    }

    private static boolean needsEveryPart(Condition condition, boolean wanted) {
        return wanted ? condition instanceof Condition.All : condition instanceof Condition.Any;
    }

    private static List<Condition> parts(Condition condition) {
        return condition instanceof Condition.All all ? all.parts() : ((Condition.Any) condition).parts();
    }
}
