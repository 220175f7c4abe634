package org.beacon112.persistence.calllog;

import java.time.Duration;
import java.util.Set;
import org.beacon112.persistence.esrp.RoutingStep;

/**
 * What calls add up to. Tests, callbacks and attempts that were diverted count for nothing.
 *
 * @param missed abandoned, unanswered or refused, with no answer before
 * @param answerMillis the sum of the times to answer
 * @param defaultRouted by the default route or the last resort
 */
public record Figures(
        long calls,
        long answered,
        long within15,
        long within20,
        long answerMillis,
        long missed,
        long abandoned,
        long defaultRouted) {
    public static final Figures NONE = new Figures(0, 0, 0, 0, 0, 0, 0, 0);

    private static final Set<LoggedCall.Outcome> MISSED =
            Set.of(LoggedCall.Outcome.ABANDONED, LoggedCall.Outcome.UNANSWERED, LoggedCall.Outcome.REFUSED);

    public static Figures of(LoggedCall call) {
        LoggedCall.Outcome outcome = call.fate().outcome();
        if (call.arrival().test() || outcome == LoggedCall.Outcome.DIVERTED || outcome == LoggedCall.Outcome.CALLBACK) {
            return NONE;
        }
        Duration wait = call.timeToAnswer();
        boolean answered = wait != null;
        long millis = wait == null ? 0 : Math.max(0, wait.toMillis());
        RoutingStep step = call.arrival().step();
        return new Figures(
                1,
                one(answered),
                one(answered && millis <= 15_000),
                one(answered && millis <= 20_000),
                millis,
                one(!answered && MISSED.contains(outcome)),
                one(!answered && outcome == LoggedCall.Outcome.ABANDONED),
                one(step == RoutingStep.DEFAULT_ROUTE || step == RoutingStep.LAST_RESORT));
    }

    public Figures plus(Figures other) {
        return plus(other, 1);
    }

    Figures minus(Figures other) {
        return plus(other, -1);
    }

    private Figures plus(Figures other, int times) {
        return new Figures(
                calls + times * other.calls,
                answered + times * other.answered,
                within15 + times * other.within15,
                within20 + times * other.within20,
                answerMillis + times * other.answerMillis,
                missed + times * other.missed,
                abandoned + times * other.abandoned,
                defaultRouted + times * other.defaultRouted);
    }

    private static long one(boolean counts) {
        return counts ? 1 : 0;
    }
}
