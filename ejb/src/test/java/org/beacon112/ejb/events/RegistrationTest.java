package org.beacon112.ejb.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.beacon112.ejb.events.SubscriberLink.Answer;
import org.junit.jupiter.api.Test;

class RegistrationTest {
    private final FakeTimers timers = new FakeTimers();
    private final List<String> requests = new ArrayList<>();
    private final Deque<Answer> answers = new ArrayDeque<>();
    private final Registration registration = new Registration(
            "bern",
            Duration.ofSeconds(60),
            Duration.ofSeconds(15),
            (expires, answer) -> {
                requests.add((int) timers.seconds() + " for " + expires.toSeconds());
                answer.accept(answers.size() > 1 ? answers.remove() : answers.element());
            },
            timers);

    private void start(Answer... script) {
        answers.addAll(List.of(script));
        registration.start();
    }

    @Test
    void isRenewedAtHalfTimeRetriedAfterFailuresAndWithdrawn() throws Exception {
        start(
                new Answer(200, Duration.ofSeconds(20)),
                new Answer(503, null),
                new Answer(456, null),
                new Answer(200, Duration.ofDays(1)));
        timers.pass(50);
        assertThat(registration.isValid()).isTrue();
        assertThat(registration.stop()).isCompleted();
        timers.pass(100);
        assertThat(requests)
                .containsExactly("0 for 60", "10 for 60", "11 for 60", "13 for 60", "43 for 60", "50 for 0");
    }

    @Test
    void lapsesWhileTheEsrpRefuses() throws Exception {
        start(new Answer(200, null), new Answer(458, null));
        timers.pass(59);
        assertThat(registration.isValid()).isTrue();
        timers.pass(1);
        assertThat(registration.isValid()).isFalse();
        assertThat(registration.status()).isEqualTo(458);
    }

    @Test
    void asksForTheRegistrarsMinimum() throws Exception {
        start(new Answer(423, Duration.ofMinutes(10)), new Answer(200, null));
        timers.pass(1);
        assertThat(requests).containsExactly("0 for 60", "1 for 600");
    }
}
