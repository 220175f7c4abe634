package org.beacon112.ejb.esrp.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The rules for one queue, or for several.
 *
 * @param stage {@code origination} or {@code termination}
 * @param name a destination, a domain, or {@link Policy#ANY}
 * @param rules the highest priority first; of equals, the one that was written first
 */
public record RuleSet(String stage, String name, List<Rule> rules) {
    private static final int MAX_TOLD = 20;
    private static final int MAX_CLAUSES = 6;

    /** @param because what made it fire; empty for a rule without conditions */
    public record Fired(RuleSet set, Rule rule, String because) {
        public String describe() {
            return "rule " + JsonField.quote(rule.id()) + " of " + set.describe();
        }
    }

    public String describe() {
        String whose =
                !name.equals(Policy.ANY) ? name : stage.equals(Policy.ORIGINATION) ? "the general entry" : "any queue";
        return "the " + stage + " policy for " + whose;
    }

    public boolean asksForLocation() {
        return rules.stream().anyMatch(rule -> rule.mentions().location);
    }

    /**
     * The rules that fire, in order. Only the last can have an action.
     *
     * @param obstacle why an action cannot be taken, so that its rule is passed over
     * @param tell gets a sentence for each rule
     */
    public List<Fired> run(
            Situation situation, String queue, Function<Action, Optional<String>> obstacle, Consumer<String> tell) {
        List<Fired> fired = new ArrayList<>();
        int missed = 0;
        for (Rule rule : rules) {
            Condition.Verdict verdict = rule.when().test(situation, queue);
            String because = verdict.because().stream().limit(MAX_CLAUSES).collect(Collectors.joining(", and "));
            String named = "Rule \"" + rule.id() + "\" (priority " + rule.priority() + ") ";
            Optional<String> barred = Optional.ofNullable(rule.then().action())
                    .filter(any -> verdict.holds())
                    .flatMap(obstacle);
            if (barred.isPresent()) {
                tell.accept(named + "is passed over: " + barred.get() + ".");
            } else if (verdict.holds()) {
                tell.accept(named + (because.isEmpty() ? "fires." : "fires: " + because + "."));
                fired.add(new Fired(this, rule, because));
                if (rule.decides()) {
                    return fired;
                }
            } else if (++missed <= MAX_TOLD) {
                tell.accept(named + "does not fire: " + because + ".");
            } else if (missed == MAX_TOLD + 1) {
                tell.accept("Further rules that do not fire are not listed.");
            }
        }
        tell.accept("No rule decides.");
        return fired;
    }
}
