package org.beacon112.ejb.probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.policy.Destinations;
import org.beacon112.ejb.overview.Alarm;
import org.beacon112.persistence.esrp.RoutingStep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # PSAP  | forecast | sent to      | step          | the caller saw | outcome
            zurich  | zurich   | zurich       | LOCATION      | answer         | PASSED
            zurich  | bern     | zurich       | LOCATION      | answer         | PASSED
            zurich  | bern     | bern         | LOCATION      | answer         | DIVERTED
            zurich  | zurich   | bern         | DEFAULT_ROUTE | answer         | FAILED
            zurich  | zurich   | zurich       | LOCATION      | 486            | FAILED
            zurich  | zurich   | ''           | LOCATION      | 486            | FAILED
            zurich  | zurich   | ''           | LOCATION      | 486 overloaded | BUSY
            zurich  | zurich   | ''           | LOCATION      | answer         | DIVERTED
            sip:a@b | sip:a@b  | sip:a@b bern | LOCATION      | answer         | FAILED
            sip:a@b | bern     | bern         | DEFAULT_ROUTE | answer         | FAILED
            sip:a@b | sip:a@b  | sip:a@b      | LOCATION      | 486            | BUSY
            sip:a@b | sip:a@b  | sip:a@b      | LOCATION      | silence        | FAILED
            """)
    void onlyThePsapThatWasMeantCanPass(
            String psap, String expected, String takers, RoutingStep step, String seen, Result.Outcome outcome) {
        Result result = Verdicts.of(
                psap,
                new Forecasts.Go(Set.of(Destinations.key(psap)), Set.of(Destinations.key(expected))),
                Stream.of(takers.split(" "))
                        .filter(taker -> !taker.isEmpty())
                        .map(taker -> new ProbeTraffic.Attempt(new Decision(taker, step, "Why.", null, null), taker))
                        .toList(),
                seen.equals("answer")
                        ? new Dialler.Completed("id", Duration.ZERO)
                        : new Dialler.Broken("id", "Its\r\nwords.", seen.startsWith("486")),
                seen.endsWith("overloaded"));

        assertThat(result.outcome()).isEqualTo(outcome);
        assertThat(result.detail()).doesNotContain("\n");
    }

    @Test
    void anAlarmOutlastsAProbeThatShowsNothingButNotItsPsap() {
        Board board = new Board(() -> Instant.EPOCH);
        board.put("a", Medium.CHAT, Result.unsent(Result.Outcome.PASSED, ""));
        board.put("a", Medium.CHAT, Result.unsent(Result.Outcome.FAILED, "Lost."));
        board.put("a", Medium.CALL, Result.unsent(Result.Outcome.FAILED, "Mute."));
        board.put("a", Medium.CHAT, Result.unsent(Result.Outcome.BUSY, "486."));

        assertThat(board.alarms()).extracting(Alarm::detail).containsExactly("Test chat: Lost. Test call: Mute.");
        assertThat(board.rows()).extracting(Board.Row::passedAt).containsExactly(Instant.EPOCH, null);

        board.keepOnly(Set.of("b"));
        assertThat(board.alarms()).isEmpty();
    }
}
