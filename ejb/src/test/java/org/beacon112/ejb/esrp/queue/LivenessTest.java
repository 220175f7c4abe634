package org.beacon112.ejb.esrp.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.beacon112.ejb.esrp.queue.NextHops.Health;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LivenessTest {
    private static final String HOP = "sip:a@psap.test:5080;transport=tcp";

    private Instant now = Instant.parse("2026-01-01T00:00:00Z");
    private final Liveness liveness = new Liveness(() -> now, Duration.ofSeconds(5), Duration.ofSeconds(2));
    private final List<IntConsumer> probes = new ArrayList<>();

    private void pass(int seconds) {
        for (int i = 0; i < seconds; i++) {
            now = now.plusSeconds(1);
            liveness.tick((uri, result) -> probes.add(result));
        }
    }

    private void answer(int status) {
        probes.get(probes.size() - 1).accept(status);
    }

    private Health health() {
        return liveness.status(HOP).health();
    }

    @Test
    void aNextHopThatTakesCallsIsNotProbed() {
        for (int i = 0; i < 5; i++) {
            liveness.heard(HOP);
            pass(4);
        }
        assertThat(probes).isEmpty();
    }

    @Test
    void twoUnansweredKeepAlivesMakeItSilentAndAnyAnswerRevivesIt() {
        liveness.heard(HOP);
        pass(5);
        answer(405);
        pass(7);
        assertThat(health()).isEqualTo(Health.UP);
        pass(2);
        assertThat(health()).isEqualTo(Health.SILENT);
        assertThat(liveness.status("sip:other@PSAP.test:5080;lr;transport=TCP").health())
                .isEqualTo(Health.SILENT);
        assertThat(liveness.status("sip:a@psap.test:5080").health()).isEqualTo(Health.UP);
        answer(200);
        assertThat(health()).isEqualTo(Health.UP);
    }

    @ParameterizedTest
    @CsvSource({"false, UP", "true, SILENT"})
    void ignoringOptionsCountsOnlyAgainstARegisteredDequeuer(boolean registered, Health expected) {
        liveness.want(HOP, Duration.ofMinutes(5), registered);
        pass(60);
        assertThat(health()).isEqualTo(expected);
    }

    @Test
    void oneThatFailsARequestAndIgnoresOptionsIsNamedButStillTried() {
        liveness.want(HOP, Duration.ofMinutes(5), false);
        pass(20);
        assertThat(liveness.mute()).isEmpty();
        liveness.suspect(HOP);
        pass(3);
        assertThat(liveness.mute()).containsExactly(HOP);
        assertThat(health()).isEqualTo(Health.UP);
        liveness.heard(HOP);
        pass(20);
        assertThat(liveness.mute()).isEmpty();
    }

    @Test
    void aFailedRequestBringsTheKeepAliveForward() {
        liveness.suspect(HOP);
        pass(1);
        answer(503);
        Instant down = now;
        pass(2);
        answer(503);
        assertThat(probes).hasSize(2);
        assertThat(liveness.status(HOP)).isEqualTo(new NextHops.Status(HOP, Health.REFUSING, down));
    }

    @Test
    void serversAndOpenProbesAreBoundedAndUnwantedOnesForgotten() {
        IntStream.rangeClosed(0, Liveness.MAX_SERVERS)
                .forEach(i -> liveness.want("sip:h" + i, Duration.ofSeconds(6), false));
        pass(6);
        assertThat(liveness.all()).hasSize(Liveness.MAX_SERVERS);
        assertThat(probes).hasSize(Liveness.MAX_OPEN_PROBES);
        pass(1);
        assertThat(liveness.all()).isEmpty();
    }
}
