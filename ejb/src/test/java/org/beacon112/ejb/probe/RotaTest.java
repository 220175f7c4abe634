package org.beacon112.ejb.probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class RotaTest {
    private static final Duration INTERVAL = Duration.ofMinutes(5);

    private long nanos = Long.MAX_VALUE - 5;

    @Test
    void roundsFollowTheStartTheIntervalAndEachChange() {
        Rota rota = new Rota(true, INTERVAL, () -> nanos);
        assertThat(after(Duration.ZERO, rota, "v1", false)).isEqualTo(Rota.Round.NONE);
        assertThat(after(Rota.AFTER_START, rota, "v1", false)).isEqualTo(Rota.Round.ALL);
        assertThat(after(INTERVAL.minusSeconds(1), rota, "v1", false)).isEqualTo(Rota.Round.NONE);
        assertThat(after(Duration.ofSeconds(1), rota, "v1", false)).isEqualTo(Rota.Round.ALL);

        assertThat(after(Duration.ZERO, rota, "v2", false)).isEqualTo(Rota.Round.NONE);
        assertThat(after(Rota.AFTER_CHANGE, rota, "v3", false)).isEqualTo(Rota.Round.ALL);
        assertThat(after(Rota.AFTER_CHANGE, rota, "v3", false)).isEqualTo(Rota.Round.NONE);
    }

    @Test
    void whatHasFailedIsTriedAgainSoonerAndDelaysNoRound() {
        Rota rota = new Rota(true, INTERVAL, () -> nanos);
        after(Rota.AFTER_START, rota, "v1", false);

        assertThat(after(Rota.WHILE_FAILING, rota, "v1", true)).isEqualTo(Rota.Round.FAILED);
        assertThat(after(Duration.ofSeconds(1), rota, "v1", true)).isEqualTo(Rota.Round.NONE);
        assertThat(after(INTERVAL.minus(Rota.WHILE_FAILING), rota, "v1", true)).isEqualTo(Rota.Round.ALL);

        nanos += INTERVAL.plusSeconds(7).toNanos();
        assertThat(rota.overdue()).hasSeconds(7);
    }

    @Test
    void turnedOffThereIsOnlyTheRoundThatIsAskedFor() {
        Rota rota = new Rota(false, INTERVAL, () -> nanos);
        assertThat(after(INTERVAL, rota, "v1", true)).isEqualTo(Rota.Round.NONE);
        assertThat(after(INTERVAL, rota, "v2", true)).isEqualTo(Rota.Round.NONE);
        assertThat(rota.overdue()).isZero();

        rota.ask();

        assertThat(after(Duration.ZERO, rota, "v2", false)).isEqualTo(Rota.Round.ALL);
        assertThat(after(INTERVAL, rota, "v2", true)).isEqualTo(Rota.Round.NONE);
    }

    private Rota.Round after(Duration time, Rota rota, String edition, boolean failing) {
        nanos += time.toNanos();
        Rota.Round round = rota.next(edition, failing);
        if (round != Rota.Round.NONE) {
            rota.ended(round);
        }
        return round;
    }
}
