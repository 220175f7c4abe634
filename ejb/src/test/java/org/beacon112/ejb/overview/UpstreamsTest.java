package org.beacon112.ejb.overview;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.ejb.fetch.Deadline;
import org.junit.jupiter.api.Test;

@SuppressWarnings("FutureReturnValueIgnored") // the alarms tell how they ended
class UpstreamsTest {
    private static final Duration LONG = Duration.ofSeconds(5);

    private Instant now = Instant.EPOCH;
    private final Upstreams upstreams = new Upstreams(() -> now);

    @Test
    void oneFailureWarnsThreeAreCriticalAndAnAnswerClears() {
        timeOut(Upstreams.Role.LIS, "lis:443", LONG);
        assertThat(upstreams.alarms())
                .containsExactly(Alarm.warning(
                        Alarm.Kind.LIS_FAILING, "lis:443", "The last request failed: lis:443 did not answer in time."));

        answer(503);
        answer(401);
        assertThat(upstreams.alarms()).extracting(Alarm::severity).containsExactly(Alarm.Severity.CRITICAL);

        answer(404);
        assertThat(upstreams.alarms()).isEmpty();
    }

    @Test
    void aServerIsNotBlamedForAQuerierWhoLeftItNoTime() {
        timeOut(Upstreams.Role.LIS, "lis:443", Duration.ofMillis(5));

        assertThat(upstreams.alarms()).isEmpty();
    }

    @Test
    void whatCallersNameIsBoundedAndMildAndIsForgotten() {
        IntStream.range(0, 600).forEach(i -> timeOut(Upstreams.Role.NAMED_LIS, "lis:" + i % 200, LONG));
        timeOut(Upstreams.Role.ECRF, "ecrf.example", LONG);

        assertThat(upstreams.alarms())
                .hasSize(Upstreams.MAX_OF_A_ROLE + 1)
                .allMatch(alarm -> alarm.severity() == Alarm.Severity.WARNING);
        now = now.plus(Upstreams.FORGOTTEN_AFTER).plusSeconds(1);
        assertThat(upstreams.alarms()).isEmpty();
    }

    @Test
    void theNameOfANextHopThatIsDownIsLookedUpUntilItResolves() {
        List<String> asked = new ArrayList<>();
        NextHopNames names = new NextHopNames(
                upstreams,
                host -> {
                    asked.add(host);
                    if (asked.size() == 1) {
                        throw new UnknownHostException(host);
                    }
                    return InetAddress.getLoopbackAddress();
                },
                Runnable::run);

        names.check(hops(NextHops.Health.UP));
        assertThat(asked).isEmpty();

        names.check(hops(NextHops.Health.REFUSING));
        assertThat(upstreams.alarms())
                .extracting(Alarm::kind, Alarm::subject)
                .containsExactly(tuple(Alarm.Kind.DNS_FAILING, "psap.example"));

        names.check(hops(NextHops.Health.UP));
        assertThat(upstreams.alarms()).isEmpty();
        assertThat(asked).containsExactly("psap.example", "psap.example");
    }

    @Test
    void lookUpsThatHangTakeFewThreads() {
        List<Runnable> started = new ArrayList<>();
        NextHopNames names = new NextHopNames(upstreams, host -> InetAddress.getLoopbackAddress(), started::add);
        List<NextHops.Status> hops = IntStream.range(0, 20)
                .mapToObj(i -> new NextHops.Status("sip:psap" + i + ".example", NextHops.Health.SILENT, now))
                .toList();

        names.check(hops);
        names.check(hops);

        assertThat(started).hasSize(NextHopNames.MAX_OPEN);
    }

    private List<NextHops.Status> hops(NextHops.Health health) {
        return Stream.of("sip:a@psap.example", "sip:b@127.0.0.1:5080", "sip:c@[::1]:5080")
                .map(uri -> new NextHops.Status(uri, health, now))
                .toList();
    }

    private void answer(int status) {
        upstreams.follow(Upstreams.Role.LIS, "lis:443", Deadline.in(LONG), completedFuture(status), code -> code);
    }

    private void timeOut(Upstreams.Role role, String name, Duration time) {
        upstreams.follow(
                role, name, Deadline.in(time), CompletableFuture.failedFuture(new TimeoutException()), any -> 0);
    }
}
