package org.beacon112.ejb.bcf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.bcf.Border.settings;
import static org.beacon112.ejb.bcf.Border.source;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beacon112.settings.Rate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardTest {
    private final AtomicLong nanos = new AtomicLong(Long.MAX_VALUE - 1_000_000_000L);
    private final Guard guard = new Guard(
            settings(
                    "trust-loopback=true",
                    "provider.telco.addresses=192.0.2.1",
                    "provider.telco.rate=20/s burst 100",
                    "bcf.source-rate=2/s burst 10",
                    "bcf.address-rate=5/s burst 20",
                    "bcf.message-rate=10/s burst 30"),
            nanos::get);

    private static Source at(@Nullable String provider, String user) {
        return source(provider, "192.0.2.1", "From: <sip:" + user + "@app.example>");
    }

    private Optional<Refusal> open(Source source) {
        return guard.check(Traffic.EMERGENCY, source, "", Pressure.NONE);
    }

    private long admitted(int tries, Function<Integer, Optional<Refusal>> attempt) {
        return IntStream.range(0, tries)
                .boxed()
                .map(attempt)
                .filter(Optional::isEmpty)
                .count();
    }

    private void pass(int millis) {
        nanos.addAndGet(millis * 1_000_000L);
    }

    @Test
    void aFlooderGetsItsRateAndTheOthersAtItsProviderLoseNothing() {
        int flood = 0;
        for (int tick = 0; tick < 2400; tick++) {
            flood += open(at("telco", "flooder")).isEmpty() ? 1 : 0;
            if (tick % 4 == 0) {
                assertThat(open(at("telco", "caller" + tick))).isEmpty();
            }
            pass(25);
        }
        assertThat(flood).isBetween(129, 130);
    }

    @Test
    void manyBusySourcesLeaveRoomForFirstCalls() {
        for (int tick = 0; tick < 300; tick++) {
            admitted(15, n -> open(at("telco", "bot" + n)));
            assertThat(open(at("telco", "caller" + tick))).isEmpty();
            pass(200);
        }
    }

    @Test
    void changingIdentitiesMeetTheLimitOfTheirAddressOrProvider() {
        assertThat(admitted(500, n -> open(at(null, "u" + n)))).isEqualTo(20);
        assertThat(open(at(null, "next"))).contains(Refusal.ADDRESS_RATE);
        assertThat(open(source(null, "192.0.2.2", "From: <sip:u1@app.example>")))
                .isEmpty();
        assertThat(admitted(500, n -> open(at("telco", "u" + n)))).isEqualTo(100);
        assertThat(open(at("telco", "next"))).contains(Refusal.PROVIDER_RATE);
        assertThat(admitted(20_000, n -> open(at("loopback", "u" + n)))).isEqualTo(20_000);
    }

    @Test
    void anonymousCallersShareALimit() {
        assertThat(admitted(
                        100,
                        n -> open(source(
                                "telco", "192.0.2.1", "From: <sip:anonymous@anonymous.invalid>", "Call-ID: " + n))))
                .isEqualTo(20);
        assertThat(open(at("telco", "named"))).isEmpty();
    }

    @Test
    void neitherTestsNorOtherRequestsUseUpTheRoomOfEmergencies() {
        Source source = at(null, "a");
        assertThat(admitted(100, n -> guard.check(Traffic.OTHER, source, "", Pressure.NONE)))
                .isEqualTo(20);
        assertThat(admitted(100, n -> guard.check(Traffic.DEFERRABLE, source, "", Pressure.NONE)))
                .isEqualTo(5);
        assertThat(open(source)).isEmpty();
    }

    @Test
    void aRunningChatGoesOnWhileItsOwnSourceFloods() {
        Source source = at(null, "a");
        admitted(100, n -> open(source));
        assertThat(admitted(100, n -> guard.check(Traffic.RUNNING, source, "noisy", Pressure.NONE)))
                .isEqualTo(40);
        assertThat(guard.check(Traffic.RUNNING, source, "quiet", Pressure.CRITICAL))
                .isEmpty();
        assertThat(guard.check(Traffic.RELAYED, source, "unknown", Pressure.NONE))
                .contains(Refusal.SOURCE_RATE);
    }

    @Test
    void plainMessagesAreHeldToTheSourcesRateButNotShed() {
        Source source = at(null, "a");
        assertThat(admitted(100, n -> guard.check(Traffic.PAGED, source, "a", Pressure.CRITICAL)))
                .isEqualTo(20);
        assertThat(open(source)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "249, 0.69, other test repeated first running",
        "250, 0, repeated first running",
        "0, 0.7, repeated first running",
        "500, 0, first running",
        "0, 0.8, first running",
        "2000, 0, running",
        "0, 0.9, running"
    })
    void underOverloadTheLessUrgentGoFirst(int delay, double fill, String served) {
        admitted(4, n -> open(at("telco", "repeated")));
        Pressure pressure = Pressure.of(Duration.ofMillis(delay), fill, Duration.ofMillis(250));
        Map<String, Traffic> kinds = Map.of(
                "other", Traffic.OTHER,
                "test", Traffic.DEFERRABLE,
                "repeated", Traffic.EMERGENCY,
                "first", Traffic.EMERGENCY,
                "running", Traffic.RUNNING);
        kinds.forEach((name, traffic) -> assertThat(guard.check(traffic, at("telco", name), "chat", pressure))
                .as(name)
                .isEqualTo(served.contains(name) ? Optional.empty() : Optional.of(Refusal.OVERLOAD)));
    }

    @Test
    void aFullTableStaysBoundedAndStillHoldsAFlooder() {
        Buckets buckets = new Buckets(nanos::get);
        Rate rate = Rate.parse("1/m");
        int flood = 0;
        for (int n = 0; n < 2 * Buckets.CAPACITY; n++) {
            buckets.take("once" + n, rate);
            flood += n % 100 == 0 && buckets.take("flooder", rate) ? 1 : 0;
        }
        assertThat(flood).isEqualTo(1);
        assertThat(buckets.size()).isLessThanOrEqualTo(Buckets.CAPACITY);
    }
}
