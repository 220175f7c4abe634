package org.beacon112.ejb.overview;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.beacon112.persistence.calllog.Figures;
import org.beacon112.persistence.calllog.FiguresStore;
import org.jspecify.annotations.Nullable;

/** The call log's figures, by hours or days of a time zone. */
@ApplicationScoped
public class Statistics {
    public record Interval(Instant start, Figures figures) {}

    /** @param intervals every one, also those without calls */
    public record Report(Instant since, Instant until, List<Interval> intervals, Map<String, Figures> byPsap) {}

    @Inject
    private FiguresStore store;

    /** The period is widened to whole units. */
    public Report report(Instant since, Instant until, ChronoUnit unit, ZoneId zone, @Nullable String psap) {
        List<Instant> edges = edges(since, until, unit, zone);
        Instant first = edges.get(0);
        Instant last = edges.get(edges.size() - 1);
        return new Report(
                first,
                last,
                fold(edges, store.byTime(first, last, psap)),
                new TreeMap<>(store.byPsap(first, last, psap)));
    }

    /** The start of each interval, and the end of the last. A day may have 23 or 25 hours. */
    static List<Instant> edges(Instant since, Instant until, ChronoUnit unit, ZoneId zone) {
        ZonedDateTime edge = since.atZone(zone).truncatedTo(unit);
        List<Instant> edges = new ArrayList<>(List.of(edge.toInstant()));
        while (edge.toInstant().isBefore(until)) {
            edge = unit == ChronoUnit.DAYS ? edge.toLocalDate().plusDays(1).atStartOfDay(zone) : edge.plus(1, unit);
            edges.add(edge.toInstant());
        }
        return edges;
    }

    static List<Interval> fold(List<Instant> edges, Map<Instant, Figures> quarters) {
        SortedMap<Instant, Figures> sorted = new TreeMap<>(quarters);
        return IntStream.range(1, edges.size())
                .mapToObj(end -> new Interval(
                        edges.get(end - 1),
                        sorted.subMap(edges.get(end - 1), edges.get(end)).values().stream()
                                .reduce(Figures.NONE, Figures::plus)))
                .toList();
    }
}
