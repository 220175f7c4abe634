package org.beacon112.ejb.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.beacon112.protocol.event.ElementState;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.Rates;
import org.beacon112.protocol.event.SubscriptionState;
import org.beacon112.protocol.event.SubscriptionState.Live;
import org.beacon112.protocol.event.SubscriptionState.Terminated;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubscriptionTest implements SubscriberLink {
    private static final SubscriptionState ACTIVE = new Live(null, Rates.NONE);
    private static final ElementState OVERLOADED = new ElementState("psap", ElementState.State.OVERLOADED, "");

    private final FakeTimers timers = new FakeTimers();
    /** Each as "dialog at second for seconds". */
    private final List<String> subscribes = new ArrayList<>();

    private final Set<Integer> open = new HashSet<>();
    private final Subscription subscription = new Subscription(
            "sip:psap.example",
            EventPackage.ELEMENT_STATE,
            new Subscription.Terms(
                    Duration.ofSeconds(100), Duration.ofSeconds(30), Duration.ofSeconds(5), Duration.ofSeconds(8)),
            this,
            timers,
            news -> heard = news);

    private int dialogs;
    private Heard heard;
    private Listener listener;
    private Consumer<Answer> answer;

    @Override
    public Dialog open(String uri, EventPackage kind, Rates rates, Listener notified) {
        int dialog = ++dialogs;
        open.add(dialog);
        listener = notified;
        return new Dialog() {
            @Override
            public void subscribe(Duration expires, Consumer<Answer> answered) {
                subscribes.add(dialog + " at " + (int) timers.seconds() + " for " + expires.toSeconds());
                answer = answered;
            }

            @Override
            public void close() {
                open.remove(dialog);
            }
        };
    }

    @Override
    public void register(String queue, String contact, int preference, Duration expires, Consumer<Answer> answered) {
        throw new AssertionError();
    }

    @BeforeEach
    void start() {
        subscription.start();
    }

    private void answer(int status, int expires) throws Exception {
        answer.accept(new Answer(status, Duration.ofSeconds(expires)));
        timers.pass(0);
    }

    private void report(SubscriptionState state) throws Exception {
        listener.notified(state, EventBodies.write(OVERLOADED));
        timers.pass(0);
    }

    private void accept(int expires) throws Exception {
        answer(200, expires);
        report(ACTIVE);
    }

    @Test
    void isRefreshedAtHalfOfWhatWasGrantedHoweverOftenItIsNotified() throws Exception {
        accept(40);
        timers.pass(15);
        report(new Live(Duration.ofSeconds(25), Rates.NONE));
        timers.pass(5);
        accept(40);
        timers.pass(20);
        assertThat(subscribes).containsExactly("1 at 0 for 100", "1 at 20 for 100", "1 at 40 for 100");
        assertThat(heard).isEqualTo(new Heard.Notified(OVERLOADED));
    }

    @Test
    void aNotifyMayComeFirst() throws Exception {
        report(ACTIVE);
        answer(200, 100);
        timers.pass(30);
        assertThat(heard).isEqualTo(new Heard.Notified(OVERLOADED));
        assertThat(subscribes).hasSize(1);
    }

    @Test
    void aNotifierThatKnowsNoRatesIsAskedAndStaysKnown() throws Exception {
        accept(100);
        timers.pass(35);
        accept(100);
        timers.pass(30);
        assertThat(subscribes).containsExactly("1 at 0 for 100", "1 at 35 for 100");
        assertThat(heard).isEqualTo(new Heard.Notified(OVERLOADED));
    }

    @Test
    void silenceMakesItUnreachableUntilANewDialogIsNotified() throws Exception {
        accept(100);
        timers.pass(39);
        assertThat(heard).isInstanceOf(Heard.Notified.class);
        timers.pass(2);
        assertThat(heard).isInstanceOf(Heard.Unreachable.class);
        accept(100);
        assertThat(subscribes).containsExactly("1 at 0 for 100", "1 at 35 for 100", "2 at 41 for 100");
        assertThat(heard).isEqualTo(new Heard.Notified(OVERLOADED));
        assertThat(open).containsExactly(2);
    }

    @Test
    void aSlowNotifierIsHeardAllTheSame() throws Exception {
        timers.pass(20);
        assertThat(heard).isInstanceOf(Heard.Unreachable.class);
        accept(100);
        assertThat(heard).isEqualTo(new Heard.Notified(OVERLOADED));
    }

    @Test
    void aSubscribeWithoutItsNotifyIsTriedAgain() throws Exception {
        answer(200, 20);
        timers.pass(33);
        assertThat(heard).isInstanceOf(Heard.Unknown.class);
        assertThat(subscribes).containsExactly("1 at 0 for 100", "2 at 33 for 100");
    }

    @Test
    void pausesGrowUpToTheLimit() throws Exception {
        for (int pause : new int[] {1, 2, 4, 8, 8}) {
            answer(503, 0);
            timers.pass(pause);
        }
        assertThat(subscribes)
                .extracting(line -> line.split(" ", -1)[2])
                .containsExactly("0", "1", "3", "7", "15", "23");
        assertThat(heard).isInstanceOf(Heard.Unreachable.class);
    }

    @ParameterizedTest
    @CsvSource({
        "603, 0, 2 at 80 for 100",
        "489, 0, 2 at 80 for 100",
        "423, 600, 2 at 0 for 600",
        "423, 50, 2 at 80 for 100",
        "500, 0, 2 at 1 for 100"
    })
    void aRefusalIsFollowedBy(int status, int expires, String next) throws Exception {
        answer(status, expires);
        timers.pass(80);
        assertThat(subscribes.get(1)).isEqualTo(next);
    }

    @Test
    void aNotifierThatHasForgottenUsGetsANewDialog() throws Exception {
        accept(40);
        timers.pass(20);
        answer(481, 0);
        assertThat(heard).isInstanceOf(Heard.Unknown.class);
        timers.pass(1);
        assertThat(subscribes).endsWith("2 at 21 for 100");
    }

    @ParameterizedTest
    @CsvSource({"deactivated, , 1, true", "timeout, , 1, true", "probation, 20, 20, false", "rejected, , 80, false"})
    void anEndedSubscriptionIsMadeAgain(String reason, Integer retryAfter, int second, boolean known) throws Exception {
        accept(100);
        report(new Terminated(reason, retryAfter == null ? null : Duration.ofSeconds(retryAfter)));
        timers.pass(second);
        assertThat(subscribes).containsExactly("1 at 0 for 100", "2 at " + second + " for 100");
        assertThat(heard instanceof Heard.Notified).isEqualTo(known);
    }

    @Test
    void aBodyThatCannotBeReadIsRefusedAndMakesTheStateUnknown() throws Exception {
        accept(100);
        assertThatThrownBy(() -> listener.notified(ACTIVE, "{}".getBytes(UTF_8)))
                .hasMessageStartingWith("state is missing");
        timers.pass(0);
        assertThat(heard).isInstanceOf(Heard.Unknown.class);
    }

    @Test
    void stoppingUnsubscribesAndLeavesNothing() throws Exception {
        accept(100);
        subscription.stop();
        report(Terminated.TIMEOUT);
        timers.pass(5);
        assertThat(subscribes).containsExactly("1 at 0 for 100", "1 at 0 for 0");
        assertThat(open).isEmpty();
        assertThat(timers.isIdle()).isTrue();
    }
}
