package org.beacon112.ejb.probe;

import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beacon112.ejb.node.Metrics;

/** The probes' results, for Prometheus. */
final class ProbeMetrics {
    private final Metrics metrics;
    private final MultiGauge outcomes;
    private final MultiGauge passed;
    private final MultiGauge answerTimes;

    ProbeMetrics(Metrics metrics, Rota rota) {
        this.metrics = metrics;
        outcomes = metrics.gauges("probe.outcome", "1 for the outcome of the last probe");
        passed = metrics.gauges("probe.passed.timestamp.seconds", "When a probe last passed");
        answerTimes = metrics.gauges("probe.answer.seconds", "How long the last probe waited for its answer");
        metrics.gauge(
                "probes.overdue.seconds",
                "For how long a round of probes has been due",
                () -> rota.overdue().toSeconds());
    }

    void count(Medium medium, Result.Outcome outcome) {
        metrics.counter("probes", "Probes that were sent", "medium", medium.toString(), "outcome", outcome.toString())
                .increment();
    }

    synchronized void show(Board board) {
        List<MultiGauge.Row<?>> outcomeRows = new ArrayList<>();
        List<MultiGauge.Row<?>> passedRows = new ArrayList<>();
        List<MultiGauge.Row<?>> timeRows = new ArrayList<>();
        for (Board.Row row : board.rows()) {
            Tags tags = Tags.of("psap", row.psap(), "medium", row.medium().toString());
            outcomeRows.add(
                    MultiGauge.Row.of(tags.and("outcome", row.result().outcome().toString()), 1));
            Optional.ofNullable(row.passedAt())
                    .ifPresent(at -> passedRows.add(MultiGauge.Row.of(tags, at.getEpochSecond())));
            Optional.ofNullable(row.result().answerTime())
                    .ifPresent(time -> timeRows.add(MultiGauge.Row.of(tags, time.toMillis() / 1e3)));
        }
        outcomes.register(outcomeRows, true);
        passed.register(passedRows, true);
        answerTimes.register(timeRows, true);
    }
}
