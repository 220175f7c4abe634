package org.beacon112.ejb.esrp.policy;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** When a rule fires. */
sealed interface Condition {
    Condition ALWAYS = new All(List.of());

    /** @param because the clauses that settled it */
    record Verdict(boolean holds, List<String> because) {}

    /** @param queue the one whose rule set is being run */
    Verdict test(Situation situation, String queue);

    record All(List<Condition> parts) implements Condition {
        @Override
        public Verdict test(Situation situation, String queue) {
            return until(false, parts, situation, queue);
        }
    }

    record Any(List<Condition> parts) implements Condition {
        @Override
        public Verdict test(Situation situation, String queue) {
            return until(true, parts, situation, queue);
        }
    }

    record Not(Condition part) implements Condition {
        @Override
        public Verdict test(Situation situation, String queue) {
            Verdict verdict = part.test(situation, queue);
            return new Verdict(!verdict.holds(), verdict.because());
        }
    }

    record Check<V>(Subject<V> subject, Predicate<V> accepted) implements Condition {
        @Override
        public Verdict test(Situation situation, String queue) {
            V value = subject.value().apply(situation, queue);
            return new Verdict(accepted.test(value), List.of(subject.words().apply(value, queue)));
        }
    }

    private static Verdict until(boolean decisive, List<Condition> parts, Situation situation, String queue) {
        Set<String> because = new LinkedHashSet<>();
        for (Condition part : parts) {
            Verdict verdict = part.test(situation, queue);
            if (verdict.holds() == decisive) {
                return verdict;
            }
            because.addAll(verdict.because());
        }
        return new Verdict(!decisive, List.copyOf(because));
    }
}
