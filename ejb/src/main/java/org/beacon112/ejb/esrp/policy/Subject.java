package org.beacon112.ejb.esrp.policy;

import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Something that a condition tests. Each function also gets the queue whose rule set is being run.
 *
 * @param key equal for subjects that always have the same value; these have the same samples
 * @param words a clause that states a value
 * @param samples for the check: a value for each case that the policy tells apart
 */
record Subject<V>(
        UnaryOperator<String> key,
        BiFunction<Situation, String, V> value,
        BiFunction<V, String, String> words,
        Supplier<Collection<V>> samples) {

    /** One that is the same at every queue. */
    static <V> Subject<V> of(
            String key, Function<Situation, V> value, Function<V, String> words, Supplier<Collection<V>> samples) {
        return new Subject<>(
                queue -> key,
                (situation, queue) -> value.apply(situation),
                (found, queue) -> words.apply(found),
                samples);
    }

    /** The condition that something is so. */
    static Condition flag(String yes, String no, Predicate<Situation> value) {
        return Subject.<Boolean>of(yes, value::test, holds -> holds ? yes : no, () -> List.of(false, true))
                .is(holds -> holds);
    }

    Condition is(Predicate<V> accepted) {
        return new Condition.Check<>(this, accepted);
    }
}
