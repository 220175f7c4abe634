package org.beacon112.web.overview;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.UriInfo;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.beacon112.ejb.overview.Statistics;
import org.beacon112.persistence.calllog.Figures;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.calllog.Parameters;
import org.jspecify.annotations.Nullable;

/** Volume, time to answer, abandonment and the default route's share. */
@Path("/api/v1/statistics")
@Allowed({Role.SUPERVISOR, Role.AUDITOR})
@Produces("application/json")
public class StatisticsResource {
    private static final int MAX_INTERVALS = 750;

    /** The shares and the mean are absent where there is nothing to divide by. */
    public record FiguresView(
            long calls,
            long answered,
            long within15,
            long within20,
            long missed,
            long abandoned,
            long defaultRouted,
            @Nullable Double within15Share,
            @Nullable Double within20Share,
            @Nullable Double abandonedShare,
            @Nullable Double defaultRoutedShare,
            @Nullable Double meanAnswerSeconds) {
        static FiguresView of(Figures sums) {
            // A caller who gave up was not answered in time. One who still waits, or chats elsewhere, is not judged.
            long decided = sums.answered() + sums.missed();
            return new FiguresView(
                    sums.calls(),
                    sums.answered(),
                    sums.within15(),
                    sums.within20(),
                    sums.missed(),
                    sums.abandoned(),
                    sums.defaultRouted(),
                    ratio(sums.within15(), decided),
                    ratio(sums.within20(), decided),
                    ratio(sums.abandoned(), decided),
                    ratio(sums.defaultRouted(), sums.calls()),
                    ratio(sums.answerMillis(), sums.answered() * 1000));
        }

        private static @Nullable Double ratio(long part, long whole) {
            return whole == 0 ? null : (double) part / whole;
        }
    }

    public record IntervalView(Instant start, FiguresView figures) {}

    /** @param psap empty for the requests that no destination took */
    public record PsapView(String psap, FiguresView figures) {}

    public record StatisticsView(
            Instant since,
            Instant until,
            String unit,
            FiguresView total,
            List<IntervalView> intervals,
            List<PsapView> psaps) {}

    @Inject
    private Statistics statistics;

    @Inject
    private CurrentUser current;

    @GET
    public StatisticsView get(@Context UriInfo uri) {
        Parameters parameters = new Parameters(uri, List.of("since", "until", "unit", "zone", "psap"));
        Instant until = parameters.time("until").orElseGet(Instant::now);
        Instant since = parameters.time("since").orElse(until.minus(Duration.ofDays(1)));
        Duration span = Duration.between(since, until);
        String unit = parameters.oneOf("unit", "hour", "day").orElse(span.toHours() > 72 ? "day" : "hour");
        ChronoUnit step = unit.equals("day") ? ChronoUnit.DAYS : ChronoUnit.HOURS;
        if (!since.isBefore(until) || span.dividedBy(step.getDuration()) > MAX_INTERVALS) {
            throw Parameters.wrong("since", "before until, by at most " + MAX_INTERVALS + " " + unit + "s");
        }
        ZoneId zone = parameters
                .parsed("zone", "a time zone such as Europe/Zurich", ZoneId::of)
                .orElse(ZoneOffset.UTC);
        Statistics.Report report = statistics.report(since, until, step, zone, parameters.psap(current.get()));
        return new StatisticsView(
                report.since(),
                report.until(),
                unit,
                FiguresView.of(report.byPsap().values().stream().reduce(Figures.NONE, Figures::plus)),
                report.intervals().stream()
                        .map(interval -> new IntervalView(interval.start(), FiguresView.of(interval.figures())))
                        .toList(),
                report.byPsap().entrySet().stream()
                        .filter(entry -> entry.getValue().calls() > 0)
                        .map(entry -> new PsapView(entry.getKey(), FiguresView.of(entry.getValue())))
                        .toList());
    }
}
