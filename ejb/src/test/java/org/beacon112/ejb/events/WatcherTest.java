package org.beacon112.ejb.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.beacon112.ejb.lis.Located;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.event.Rates;
import org.beacon112.protocol.event.Subscribe;
import org.beacon112.protocol.event.SubscriptionState;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.xml.XmlReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatcherTest implements NotifierLink, NotifierLink.Reply {
    private static final Rates QUEUE_DEFAULTS = new Rates(Duration.ofSeconds(1), Duration.ofMinutes(1), null);

    private final FakeTimers timers = new FakeTimers();
    private final Set<Runnable> followers = new HashSet<>();
    private final List<Double> times = new ArrayList<>();
    private final List<String> states = new ArrayList<>();
    private final List<String> bodies = new ArrayList<>();
    private final List<String> replies = new ArrayList<>();
    private final List<Consumer<Answer>> unanswered = new ArrayList<>();

    private Answer answer = new Answer(200, null);
    private int length;
    private boolean closed;
    private Watcher watcher;
    private Consumer<Located> updates;

    @Override
    public void send(SubscriptionState state, byte[] body, Consumer<Answer> answered) {
        times.add(timers.seconds());
        states.add(state.toString());
        bodies.add(new String(body, UTF_8));
        if (answer == null) {
            unanswered.add(answered);
        } else {
            answered.accept(answer);
        }
    }

    @Override
    public void close() {
        closed = true;
    }

    @Override
    public void accept(Duration expires) {
        replies.add("200 for " + expires.toSeconds());
    }

    @Override
    public void refuse(EventException refusal) {
        replies.add("" + refusal.status());
    }

    private void watch(Feed feed, Pace pace) {
        watcher = new Watcher(feed, pace, this, timers, () -> {});
    }

    private void watchQueue(String rates, Integer expires) throws Exception {
        watch(
                new StateFeed(() -> new QueueState("sip:q@a.example", length, 9, QueueState.State.ACTIVE), followers),
                new Pace(QUEUE_DEFAULTS, Duration.ZERO));
        subscribe(rates, expires, null);
    }

    private void subscribe(String rates, Integer expires, String filter) throws Exception {
        watcher.subscribe(
                new Subscribe(
                        EventPackage.QUEUE_STATE,
                        "",
                        "",
                        null,
                        expires == null ? null : Duration.ofSeconds(expires),
                        Rates.read(HeaderValue.parse("any;" + rates)),
                        filter == null
                                ? null
                                : XmlReader.read(("<filter-set><filter id='1'>" + filter + "</filter></filter-set>")
                                        .getBytes(UTF_8))),
                this);
        timers.pass(0);
    }

    private void grow(int times, double every) throws Exception {
        for (int i = 0; i < times; i++) {
            timers.pass(every);
            length++;
            List.copyOf(followers).forEach(Runnable::run);
        }
    }

    @Test
    void byDefaultAQueueIsReportedAtMostEachSecondAndAtLeastEachMinute() throws Exception {
        watchQueue("", null);
        grow(5, 0.3);
        timers.pass(125);
        assertThat(replies).containsExactly("200 for 3600");
        assertThat(times).containsExactly(0.0, 1.0, 2.0, 62.0, 122.0);
        assertThat(bodies.get(1)).contains("\"queueLength\":3");
        assertThat(bodies.get(2)).contains("\"queueLength\":5");
        assertThat(states.get(1)).isEqualTo("active;expires=3599;max-rate=1;min-rate=0.0166666667");
    }

    @ParameterizedTest
    @CsvSource({
        "min-rate=2, max-rate=2;min-rate=2, 0.5",
        "max-rate=0.01, max-rate=0.01;min-rate=0.01, 100",
        "max-rate=0.1;min-rate=1, max-rate=0.1;min-rate=0.1, 10",
        "max-rate=99;min-rate=99, max-rate=20;min-rate=10, 0.1"
    })
    void ratesAreAdjustedAndReflected(String asked, String adopted, double second) throws Exception {
        watchQueue(asked, 600);
        timers.pass(second);
        assertThat(states.get(0)).isEqualTo("active;expires=600;" + adopted);
        assertThat(times).containsExactly(0.0, second);
    }

    @Test
    void anAdaptiveRateIsMetOnAverage() throws Exception {
        watchQueue("adaptive-min-rate=0.1", 3600);
        timers.pass(1000);
        times.clear();
        timers.pass(2000);
        assertThat(times.size()).isBetween(180, 220);
    }

    @Test
    void theAnswerToANotifyMayChangeTheRates() throws Exception {
        answer = new Answer(200, new Rates(null, Duration.ofSeconds(5), null));
        watchQueue("", 600);
        timers.pass(10);
        assertThat(times).containsExactly(0.0, 5.0, 10.0);
    }

    @Test
    void aRefreshIsNotifiedAtOnceAndPutsOffTheEnd() throws Exception {
        watchQueue("max-rate=0.1", 10);
        timers.pass(6);
        subscribe("", 10, null);
        timers.pass(100);
        assertThat(times).containsExactly(0.0, 6.0, 16.0);
        assertThat(states.get(2)).isEqualTo("terminated;reason=timeout");
        assertNothingIsLeft();
    }

    @Test
    void aFetchGetsOneNotify() throws Exception {
        watchQueue("", 0);
        assertThat(replies).containsExactly("200 for 0");
        assertThat(states).containsExactly("terminated;reason=timeout");
        assertThat(bodies.get(0)).contains("queueState");
        assertNothingIsLeft();
    }

    @Test
    void aDayIsTheLongest() throws Exception {
        watchQueue("", 1_000_000);
        assertThat(replies).containsExactly("200 for 86400");
    }

    @Test
    void aSlowSubscriberGetsOnlyTheNewestState() throws Exception {
        answer = null;
        watchQueue("", 600);
        grow(5, 2);
        unanswered.get(0).accept(new Answer(200, null));
        timers.pass(0);
        assertThat(times).containsExactly(0.0, 10.0);
        assertThat(bodies.get(1)).contains("\"queueLength\":5");
    }

    @ParameterizedTest
    @CsvSource({"481, 1", "408, 1", "503, 1", "500, 2"})
    void aSubscriberThatIsGoneIsDropped(int status, int notifies) throws Exception {
        answer = new Answer(status, null);
        watchQueue("", 600);
        grow(1, 2);
        assertThat(times).hasSize(notifies);
        assertThat(closed).isEqualTo(notifies == 1);
    }

    @Test
    void abandonedCallsWaitTheirTurnUpToABound() throws Exception {
        AbandonedFeed feed = new AbandonedFeed("bern", new HashSet<>());
        watch(feed, new Pace(Rates.NONE, Duration.ofMillis(500)));
        subscribe("max-rate=50", 600, null);
        feed.offer("zurich", new AbandonedCall("another queue's", Instant.EPOCH, Instant.EPOCH));
        for (int i = 0; i <= AbandonedFeed.MAX_WAITING; i++) {
            assertThat(feed.offer("bern", new AbandonedCall("call " + i, Instant.EPOCH, Instant.EPOCH)))
                    .isEqualTo(i < AbandonedFeed.MAX_WAITING);
        }
        timers.pass(100);
        assertThat(times).hasSize(101).startsWith(0.0, 0.5, 1.0);
        assertThat(bodies.get(0)).isEmpty();
        assertThat(bodies.get(1)).contains("\"call 0\"");
        assertThat(bodies.get(100)).contains("\"call 99\"");
    }

    private static Located located(double lat, boolean outside) {
        Location location = Location.of(new Shape.Point(new Position(lat, 7.5)));
        return new Located(List.of(location), PidfLo.write("pres:a@b.example", location), outside);
    }

    private void watchDevice(Supplier<CompletableFuture<Located>> read, Duration lifetime) {
        watch(
                new PresenceFeed(
                        new PresenceFeed.Source() {
                            @Override
                            public CompletableFuture<Located> read() {
                                return read.get();
                            }

                            @Override
                            public Runnable watch(Consumer<Located> listener) {
                                updates = listener;
                                return () -> updates = null;
                            }

                            @Override
                            public Optional<Duration> lifetime() {
                                return Optional.ofNullable(lifetime);
                            }
                        },
                        timers),
                new Pace(Rates.NONE, Duration.ZERO));
    }

    @Test
    void smallStepsAddUpToAMovement() throws Exception {
        watchDevice(() -> completedFuture(located(47, false)), null);
        subscribe("", 600, "<trigger><moved>300</moved></trigger>");
        for (double lat : new double[] {47.001, 47.002, 47.003, 47.004}) {
            timers.pass(1);
            updates.accept(located(lat, false));
        }
        timers.pass(1);
        assertThat(times).containsExactly(0.0, 3.0);
        assertThat(bodies.get(1)).contains("47.003");
    }

    @Test
    void anExactTypeThatIsNotKnownGivesNoLocation() throws Exception {
        watchDevice(() -> completedFuture(located(47, false)), null);
        subscribe("", 0, "<what><locationType exact='true'>civic</locationType></what>");
        assertThat(bodies).containsExactly("");
    }

    @Test
    void anotherLisIsPolledUntilTheLocationUriExpires() throws Exception {
        watchDevice(() -> completedFuture(located(timers.seconds() < 15 ? 47 : 48, true)), Duration.ofSeconds(45));
        subscribe("", 600, null);
        timers.pass(100);
        assertThat(replies).containsExactly("200 for 45");
        assertThat(times).containsExactly(0.0, 20.0, 45.0);
        assertThat(states.get(2)).isEqualTo("terminated;reason=noresource");
        assertThat(updates).isNull();
        assertNothingIsLeft();
    }

    @Test
    void anUpdateThatOvertakesTheFirstReadWins() throws Exception {
        CompletableFuture<Located> slow = new CompletableFuture<>();
        watchDevice(() -> slow, null);
        subscribe("", 600, null);
        updates.accept(located(48.25, false));
        timers.pass(1);
        slow.complete(located(47, false));
        timers.pass(1);
        assertThat(bodies).singleElement().asString().contains("48.25");
    }

    @Test
    void aLisThatFailsRefusesTheSubscription() throws Exception {
        watchDevice(() -> CompletableFuture.failedFuture(new IOException()), null);
        subscribe("", 600, null);
        assertThat(replies).containsExactly("480");
        assertThat(times).isEmpty();
        assertNothingIsLeft();
    }

    @Test
    void aBadFilterInARefreshLeavesTheSubscription() throws Exception {
        watchDevice(() -> completedFuture(located(47, false)), null);
        subscribe("", 600, null);
        subscribe("", 0, "<trigger><moved>far</moved></trigger>");
        assertThat(replies).containsExactly("200 for 600", "488");
        assertThat(closed).isFalse();
    }

    private void assertNothingIsLeft() {
        assertThat(closed).isTrue();
        assertThat(followers).isEmpty();
        assertThat(timers.isIdle()).isTrue();
    }
}
