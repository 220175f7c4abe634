package org.beacon112.media.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LossWatchTest {
    private final LossWatch watch = new LossWatch(Duration.ofSeconds(5));

    @BeforeEach
    void flow() {
        watch.expect(true, 0);
        watch.rtp(false, 0);
    }

    @Test
    void aStreamThatJustStopsIsLostUntilItReturns() {
        assertThat(watch.isLost(at(5))).isFalse();
        assertThat(watch.isLost(at(6))).isTrue();
        watch.rtp(false, at(7));
        assertThat(watch.isLost(at(7))).isFalse();
    }

    @Test
    void aPauseIsSilenceWhileReportsCome() {
        for (int second = 1; second <= 61; second += 6) {
            watch.senderReport(50, at(second));
            assertThat(watch.isLost(at(second + 6))).isFalse();
        }
        assertThat(watch.isLost(at(72))).isTrue();
    }

    @Test
    void reportsOfPacketsThatNeverCameProveALoss() {
        watch.senderReport(50, at(1));
        watch.senderReport(300, at(6));

        assertThat(watch.isLost(at(6))).isTrue();
    }

    @Test
    void comfortNoiseExplainsHalfAMinute() {
        watch.rtp(true, at(1));

        assertThat(watch.isLost(at(31))).isFalse();
        assertThat(watch.isLost(at(32))).isTrue();
    }

    @Test
    void holdIsNoLossAndTheWaitBeginsAnewAfterIt() {
        watch.expect(false, at(1));
        assertThat(watch.isLost(at(100))).isFalse();
        watch.expect(true, at(100));
        assertThat(watch.isLost(at(104))).isFalse();
        assertThat(watch.isLost(at(106))).isTrue();
    }

    private static long at(int seconds) {
        return TimeUnit.SECONDS.toNanos(seconds);
    }
}
