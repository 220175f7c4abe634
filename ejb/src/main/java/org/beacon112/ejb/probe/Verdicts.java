package org.beacon112.ejb.probe;

import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.policy.Destinations;
import org.beacon112.persistence.esrp.RoutingStep;

/** Judges a probe by what its caller saw and by where the ESRP sent it: a fallback's answer must not hide a failure. */
final class Verdicts {
    private static final int MAX_CAUSE = 300;

    private Verdicts() {}

    /** @param overloaded whether the border is turning tests away */
    static Result of(
            String psap,
            Forecasts.Go forecast,
            List<ProbeTraffic.Attempt> attempts,
            Dialler.Report report,
            boolean overloaded) {
        List<String> takers =
                attempts.stream().map(ProbeTraffic.Attempt::taker).distinct().toList();
        if (report instanceof Dialler.Broken broken) {
            boolean limited = broken.busy()
                    && (takers.isEmpty() ? overloaded : takers.size() == 1 && !Decision.isLocal(takers.get(0)));
            String way = takers.isEmpty() ? " The ESRP sent it nowhere." : " It was sent to " + inTurn(takers) + ".";
            return new Result(
                    limited ? Result.Outcome.BUSY : Result.Outcome.FAILED,
                    plain(broken.cause()) + way,
                    report.callId(),
                    null);
        }
        Duration time = ((Dialler.Completed) report).answerTime();
        BiFunction<Result.Outcome, String, Result> result =
                (outcome, detail) -> new Result(outcome, detail, report.callId(), time);
        if (takers.isEmpty()) {
            return result.apply(Result.Outcome.DIVERTED, "Another node routed it, so who answered is not known.");
        }
        if (takers.size() > 1) {
            return result.apply(
                    Result.Outcome.FAILED, "Only a fallback took it. It was sent to " + inTurn(takers) + ".");
        }
        String taker = takers.get(0);
        if (forecast.own().contains(Destinations.key(taker))) {
            return result.apply(Result.Outcome.PASSED, "");
        }
        Decision decision = attempts.get(0).decision();
        // Routing passes over an outside PSAP that is dead, and that is no wish of the operator's.
        boolean meant = forecast.expected().contains(Destinations.key(taker))
                && (Decision.isLocal(psap) || !isFallback(decision));
        return result.apply(
                meant ? Result.Outcome.DIVERTED : Result.Outcome.FAILED,
                "It went to " + taker + " instead. " + plain(decision.explanation()));
    }

    private static boolean isFallback(Decision decision) {
        return decision.step() == RoutingStep.DEFAULT_ROUTE || decision.step() == RoutingStep.LAST_RESORT;
    }

    private static String inTurn(List<String> takers) {
        return String.join(", then ", takers);
    }

    /** A cause may quote another party. */
    private static String plain(String text) {
        return text.substring(0, Math.min(text.length(), MAX_CAUSE)).replaceAll("[\\p{Cc}\\p{Cf}]", " ");
    }
}
