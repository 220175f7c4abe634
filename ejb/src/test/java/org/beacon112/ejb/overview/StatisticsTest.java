package org.beacon112.ejb.overview;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.beacon112.persistence.calllog.Figures;
import org.beacon112.persistence.calllog.LoggedCall;
import org.beacon112.persistence.calllog.LoggedCall.Outcome;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Conversation;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    private static final Instant NOON = Instant.parse("2027-03-27T12:00:00Z");

    private static Figures of(Outcome outcome, @Nullable Long answerMillis, RoutingStep step, boolean test) {
        return Figures.of(new LoggedCall(
                UUID.randomUUID(),
                0,
                new LoggedCall.Arrival(
                        NOON,
                        "id",
                        new LoggedCall.Party("tel:1", null, null),
                        "sos",
                        Conversation.Channel.CALL,
                        test,
                        "a",
                        step),
                new LoggedCall.Fate(
                        outcome, answerMillis == null ? null : NOON.plusMillis(answerMillis), null, null, null)));
    }

    @Test
    void eachCallCountsOnceAndTestsAndFailedAttemptsNotAtAll() {
        Figures sum = Stream.of(
                        of(Outcome.ANSWERED, 15_000L, RoutingStep.LOCATION, false),
                        of(Outcome.ANSWERED, 15_001L, RoutingStep.LOCATION, false),
                        of(Outcome.TRANSFERRED, 20_001L, RoutingStep.LAST_RESORT, false),
                        of(Outcome.ABANDONED, null, RoutingStep.DEFAULT_ROUTE, false),
                        of(Outcome.UNANSWERED, null, RoutingStep.LOCATION, false),
                        of(Outcome.WAITING, null, RoutingStep.LOCATION, false),
                        of(Outcome.CALLBACK, 0L, RoutingStep.DIRECT, false),
                        of(Outcome.DIVERTED, null, RoutingStep.LOCATION, false),
                        of(Outcome.ANSWERED, 1L, RoutingStep.DEFAULT_ROUTE, true))
                .reduce(Figures.NONE, Figures::plus);
        assertThat(sum).isEqualTo(new Figures(6, 3, 1, 2, 50_002, 2, 1, 2));
    }

    @Test
    void daysAreThoseOfTheZoneAlsoWhenItsClocksChange() {
        List<Instant> edges =
                Statistics.edges(NOON, NOON.plus(Duration.ofDays(2)), ChronoUnit.DAYS, ZoneId.of("Europe/Zurich"));
        assertThat(edges)
                .extracting(Instant::toString)
                .containsExactly(
                        "2027-03-26T23:00:00Z", "2027-03-27T23:00:00Z", "2027-03-28T22:00:00Z", "2027-03-29T22:00:00Z");

        Figures one = of(Outcome.WAITING, null, RoutingStep.LOCATION, false);
        Map<Instant, Figures> quarters = Map.of(NOON, one, edges.get(1).minusSeconds(900), one, edges.get(2), one);
        assertThat(Statistics.fold(edges, quarters))
                .extracting(day -> day.figures().calls())
                .containsExactly(2L, 0L, 1L);
    }
}
