package org.beacon112.ejb.overview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beacon112.ejb.overview.Alarm.Kind;
import org.beacon112.ejb.overview.Alarm.Severity;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlarmsTest {
    private static final Instant START = Instant.parse("2027-01-01T00:00:00Z");

    private Instant now = START;
    private final Alarms alarms = new Alarms(() -> now);
    private final Conditions conditions =
            new Conditions(Settings.of(Map.of("esrp.default-route", "sip:psap@example.org")), () -> now);

    @Test
    void anAlarmKeepsItsTimeWhileItStandsAndIsRememberedAfterwards() {
        alarms.raise(Alarm.warning(Kind.QUEUE_FULL, "a", "first"));
        now = now.plusSeconds(5);
        alarms.raise(Alarm.critical(Kind.QUEUE_FULL, "a", "second"));
        alarms.raise(Alarm.warning(Kind.LONG_WAIT, "a", "newer, and milder"));
        assertThat(alarms.standing())
                .extracting(one -> one.alarm().detail(), Alarms.Episode::raisedAt)
                .containsExactly(tuple("second", START), tuple("newer, and milder", now));

        alarms.clear(Kind.QUEUE_FULL, "a");
        assertThat(alarms.standing()).hasSize(1);
        assertThat(alarms.cleared()).extracting(Alarms.Episode::clearedAt).containsExactly(now);
    }

    @Test
    void aConditionRaisesAndClearsWhateverAnotherDoes() {
        List<Alarm> found = new ArrayList<>(List.of(Alarm.critical(Kind.OVERLOAD, "", "")));
        alarms.watch(() -> {
            throw new IllegalStateException();
        });
        alarms.watch(() -> List.copyOf(found));
        alarms.check();
        assertThat(alarms.standing()).hasSize(1);
        found.clear();
        alarms.check();
        assertThat(alarms.standing()).isEmpty();
    }

    @Test
    void aFloodOfOneKindLeavesRoomForTheOthers() {
        IntStream.range(0, 150).forEach(i -> alarms.raise(Alarm.warning(Kind.NEXT_HOP_DOWN, "" + i, "")));
        alarms.raise(Alarm.critical(Kind.OVERLOAD, "", ""));
        assertThat(alarms.standing()).hasSize(Alarms.MAX_OF_A_KIND + 1);
    }

    @ParameterizedTest
    @CsvSource({
        "ACTIVE, 0, true, 0, ''",
        "ACTIVE, 1, true, 0, QUEUE_UNATTENDED",
        "ACTIVE, 1, false, 59, ''",
        "ACTIVE, 1, false, 60, LONG_WAIT",
        "FULL, 9, true, 60, QUEUE_FULL QUEUE_UNATTENDED"
    })
    void queues(QueueState.State state, int length, boolean unattended, int waited, String kinds) {
        QueueStatus queue = new QueueStatus(
                "a",
                "A",
                new QueueState("sip:a@x", length, 9, state),
                unattended,
                length == 0 ? null : now.minusSeconds(waited),
                0,
                0);
        assertThat(conditions.queue(queue).stream()
                        .map(alarm -> alarm.kind().name())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(kinds);
    }

    @Test
    void manyDefaultRoutedCallsAreAnAlarmForFiveMinutes() {
        assertThat(conditions.defaultRoute(4, 4)).isEmpty();
        assertThat(conditions.defaultRoute(26, 5)).isEmpty();
        assertThat(conditions.defaultRoute(30, 6))
                .extracting(Alarm::detail)
                .containsExactly("6 of 30 requests took the default route in the last 5 minutes.");
        now = now.plus(Conditions.WINDOW).plusSeconds(1);
        assertThat(conditions.defaultRoute(30, 6)).isEmpty();
    }

    @Test
    void droppedEntriesAreAnAlarmForFiveMinutes() {
        Map<String, Long> lost = Map.of("call.log", 3L, "routing.log", 0L);
        assertThat(conditions.logs(lost)).extracting(Alarm::subject).containsExactly("call.log");
        now = now.plus(Conditions.WINDOW).plusSeconds(1);
        assertThat(conditions.logs(lost)).isEmpty();
    }

    @Test
    void certificatesAndPortsGrowGraverTowardsTheirEnd() {
        assertThat(conditions.certificate("x", now.plus(Duration.ofDays(31)))).isEmpty();
        assertThat(Conditions.mediaPorts(79, 100)).isEmpty();
        assertThat(Conditions.mediaPorts(0, 0)).isEmpty();
        assertThat(Stream.of(
                                conditions.certificate("x", now.plus(Duration.ofDays(29))),
                                conditions.certificate("x", now.minusSeconds(1)),
                                Conditions.mediaPorts(80, 100),
                                Conditions.mediaPorts(95, 100))
                        .map(found -> found.get(0).severity()))
                .containsExactly(Severity.WARNING, Severity.CRITICAL, Severity.WARNING, Severity.CRITICAL);
    }
}
