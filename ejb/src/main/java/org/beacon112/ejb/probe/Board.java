package org.beacon112.ejb.probe;

import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.beacon112.ejb.overview.Alarm;
import org.jspecify.annotations.Nullable;

/** The last result for each PSAP and medium. No method blocks. */
public final class Board {
    /**
     * @param passedAt when a probe last passed at this PSAP, since the node's start
     * @param failure why its alarm stands; null if none does
     */
    public record Row(
            String psap,
            Medium medium,
            Instant at,
            Result result,
            @Nullable Instant passedAt,
            @Nullable String failure) {}

    private record Place(String psap, Medium medium) {}

    private final Map<Place, Row> rows = new HashMap<>();
    private final InstantSource clock;

    Board(InstantSource clock) {
        this.clock = clock;
    }

    /** Failures first. */
    public synchronized List<Row> rows() {
        return rows.values().stream()
                .sorted(Comparator.comparing((Row row) -> row.failure() == null)
                        .thenComparing(row -> row.result().outcome() == Result.Outcome.SKIPPED)
                        .thenComparing(Row::psap)
                        .thenComparing(Row::medium))
                .toList();
    }

    synchronized void put(String psap, Medium medium, Result result) {
        Instant now = clock.instant();
        Optional<Row> before = Optional.ofNullable(rows.get(new Place(psap, medium)));
        Instant passedAt = result.outcome() == Result.Outcome.PASSED
                ? now
                : before.map(Row::passedAt).orElse(null);
        String failure =
                switch (result.outcome()) {
                    case FAILED -> result.detail();
                    case BUSY -> before.map(Row::failure).orElse(null);
                    case PASSED, DIVERTED, SKIPPED -> null;
                };
        rows.put(new Place(psap, medium), new Row(psap, medium, now, result, passedAt, failure));
    }

    synchronized void keepOnly(Set<String> psaps) {
        rows.keySet().removeIf(place -> !psaps.contains(place.psap()));
    }

    synchronized boolean isFailing(String psap, Medium medium) {
        Row row = rows.get(new Place(psap, medium));
        return row != null && row.failure() != null;
    }

    /** One for each PSAP. */
    List<Alarm> alarms() {
        Map<String, String> details = new TreeMap<>();
        for (Row row : rows()) {
            if (row.failure() != null) {
                details.merge(
                        row.psap(), "Test " + row.medium() + ": " + row.failure(), (chat, call) -> chat + " " + call);
            }
        }
        return details.entrySet().stream()
                .map(entry -> Alarm.critical(Alarm.Kind.PROBE_FAILED, entry.getKey(), entry.getValue()))
                .toList();
    }
}
