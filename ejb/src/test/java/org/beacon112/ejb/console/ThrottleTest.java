package org.beacon112.ejb.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    private Instant now = Instant.EPOCH;
    private final Throttle throttle = new Throttle(() -> now);
    private int guesses;

    @Test
    void anHourOfGuessingGetsSixTriesAMinuteAtMost() {
        int tries = 0;
        for (int second = 0; second < 3600; second++, now = now.plusSeconds(1)) {
            while (guess("taker", "outsider")) {
                tries++;
            }
        }
        assertThat(tries).isBetween(300, 370);
    }

    @Test
    void guessesFromManyAddressesAreSlowedMoreAndKeepNoOneElseOut() {
        IntStream.range(0, 1000).forEach(address -> guess("taker", "bot " + address));
        assertThat(Stream.generate(() -> guess("taker", "one more")).takeWhile(tried -> tried))
                .hasSize(2);
        assertThat(throttle.delay(new Throttle.Attempt("taker", "a new desk", "right")))
                .isZero();
    }

    @Test
    void tryingOnePasswordOnManyUsersEndsButNotForThoseWhoWorkThere() {
        Throttle.Attempt colleague = new Throttle.Attempt("provider", "office", "right");
        throttle.succeeded(colleague);
        assertThat(IntStream.range(0, 500).filter(user -> guess("user " + user, "office")))
                .hasSize(50);
        assertThat(throttle.delay(colleague)).isZero();
    }

    @Test
    void aScriptWithAnOutdatedPasswordHoldsUpOnlyItself() {
        Throttle.Attempt stale = new Throttle.Attempt("provider", "office", "old");
        IntStream.range(0, 100).forEach(again -> throttle.failed(stale));
        Throttle.Attempt right = new Throttle.Attempt("provider", "office", "new");
        assertThat(throttle.delayOfRepetition(stale)).isPositive();
        assertThat(List.of(throttle.delay(right), throttle.delayOfRepetition(right)))
                .containsOnly(Duration.ZERO);
    }

    @Test
    void anIpv6SubscriberIsOneOrigin() {
        assertThat(Gate.network("2001:db8:0:1::5")).isEqualTo(Gate.network("2001:db8:0:1:ffff::9%eth0"));
        assertThat(Gate.network("2001:db8:0:1::5")).isNotEqualTo(Gate.network("2001:db8:0:2::5"));
    }

    /** Whether it was looked at. */
    private boolean guess(String user, String origin) {
        Throttle.Attempt attempt = new Throttle.Attempt(user, origin, "guess " + guesses++);
        if (!throttle.delay(attempt).isZero()) {
            return false;
        }
        throttle.failed(attempt);
        return true;
    }
}
