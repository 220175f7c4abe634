package org.beacon112.ejb.esrp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.queue.TestQueue;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.queue.QueueMode;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.protocol.event.QueueState.State;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HistoryInfo;
import org.beacon112.protocol.sip.ReturnPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeliveryTest {
    private static final String OUTSIDE = "sip:a@psap.test";
    private static final Caller CALLER =
            new Caller("sip:c@x", null, null, new ReturnPath("border", "TCP", "127.0.0.1", 1, 0));
    private static final Map<String, String> HEADERS = Map.of("Call-Info", "<urn:emergency:uid:callid:0123456789:x>");
    private static final EmergencyRequest REQUEST = LastResort.unread(
            "MESSAGE",
            "urn:service:sos",
            name -> Stream.ofNullable(HEADERS.get(name)).toList(),
            "Help".getBytes(UTF_8),
            CALLER);

    private final Map<String, TestQueue> queues = Map.of(
            "bern", new TestQueue("bern", 5, Duration.ZERO, "bern"),
            "pool", new TestQueue("pool", 5, Duration.ofSeconds(10), OUTSIDE));
    private final RelayedChats relayed = new RelayedChats();
    private final List<String> abandoned = new ArrayList<>();
    private final Set<String> silent = new HashSet<>();
    private Attempts.Log log = (request, decision, nextHop, chat) -> {};
    private List<String> withoutUrn = List.of();
    private String lastResort = "bern";

    private static Decision to(String destination, RoutingStep step) {
        return new Decision(destination, step, "Because.", null, null);
    }

    private CompletableFuture<Route> deliver(String destination) {
        return deliver(() -> completedFuture(to(destination, RoutingStep.LOCATION)));
    }

    /** The default route is bern. */
    private CompletableFuture<Route> deliver(Supplier<CompletableFuture<Decision>> first) {
        Delivery.Choices choices = new Delivery.Choices() {
            @Override
            public CompletableFuture<Decision> decide(EmergencyRequest request, String arrivalQueue) {
                return first.get();
            }

            @Override
            public CompletableFuture<Decision> divert(
                    EmergencyRequest request, Decision failed, Map<String, State> refused) {
                Decision.Diversion diversion =
                        new Decision.Diversion(failed.destination(), 486, "" + refused.get(failed.destination()));
                return completedFuture(new Decision(
                        "bern",
                        RoutingStep.DEFAULT_ROUTE,
                        diversion.text(),
                        null,
                        null,
                        failed.normalNextHop(),
                        List.of(diversion),
                        false));
            }

            @Override
            public boolean isLast(String destination) {
                return destination.equals("bern");
            }
        };
        Attempts attempts = new Attempts(relayed, log, withoutUrn);
        return new Delivery(
                        new Delivery.Context(
                                choices,
                                id -> Optional.ofNullable(queues.get(id)).map(rig -> rig.queue),
                                silent::contains,
                                attempts,
                                new LastResort(lastResort, attempts),
                                (destination, call, offered) -> abandoned.add(destination + " " + offered),
                                Duration.ofMillis(50)),
                        REQUEST,
                        Runnable::run)
                .start(null);
    }

    private static Decision atDesk(CompletableFuture<Route> route) {
        return ((Route.ToPsap) route.join()).decision();
    }

    private static Route.ToNextHop outside(CompletableFuture<Route> route) {
        return (Route.ToNextHop) route.join();
    }

    @ParameterizedTest
    @ValueSource(strings = {"exception", "error", "failure", "no answer"})
    void whateverGoesWrongInRoutingLeadsToTheLastResort(String fault) {
        log = (request, decision, nextHop, chat) -> {
            throw new IllegalStateException("the log is broken too");
        };
        lastResort = OUTSIDE;
        Route.ToNextHop route = outside(deliver(() -> switch (fault) {
            case "exception" -> throw new IllegalStateException();
            case "error" -> throw new StackOverflowError();
            case "failure" -> CompletableFuture.failedFuture(new IllegalStateException());
            default -> new CompletableFuture<>();
        }));
        assertThat(route).isEqualTo(new Route.ToNextHop(OUTSIDE, "urn:service:sos", false));
        assertThat(relayed.find(REQUEST.callId()).orElseThrow().nextHop()).isEqualTo(OUTSIDE);
        assertThat(REQUEST.body().text()).isEqualTo("Help");
    }

    @Test
    void aChatFollowsOnlyTheNextHopThatHasIt() {
        Route.ToNextHop first = outside(deliver(OUTSIDE));
        assertThat(relayed.find(REQUEST.callId())).isPresent();
        assertThat(atDesk(first.delivery().failed(503)).explanation()).isEqualTo("INACTIVE");
        assertThat(relayed.find(REQUEST.callId())).isEmpty();
    }

    @Test
    void aSilentNextHopIsNotTried() {
        silent.add(OUTSIDE);
        assertThat(atDesk(deliver(OUTSIDE)).step()).isEqualTo(RoutingStep.DEFAULT_ROUTE);
    }

    @Test
    void aRequestWaitsInItsQueueAndIsDivertedWhenItsTimeIsUp() {
        CompletableFuture<Route> waiting = outside(deliver("pool")).delivery().failed(486);
        assertThat(waiting).isNotDone();
        queues.get("pool").pass(Duration.ofSeconds(10));
        assertThat(atDesk(waiting).explanation()).isEqualTo("FULL");
    }

    @Test
    void aCallerWhoHangsUpLeavesTheQueueAndIsReported() {
        CompletableFuture<Route> waiting = outside(deliver("pool")).delivery().failed(486);
        waiting.completeExceptionally(
                new Delivery.Abandoned(new AbandonedCall("INVITE", Instant.EPOCH, Instant.EPOCH)));
        assertThat(queues.get("pool").queue.state().queueLength()).isZero();
        assertThat(abandoned).containsExactly("pool false");
    }

    @Test
    void thePeerThatNamedAQueueHearsThatItIsClosed() {
        queues.get("pool").setMode(QueueMode.DISABLED);
        assertThat(deliver(() -> completedFuture(to("pool", RoutingStep.DIRECT))))
                .isCompletedWithValue(new Route.Refused(486, "The queue is disabled"));
    }

    @Test
    void aDisabledDefaultRouteGivesWayToTheLastResortOrElseTakesTheRequest() {
        queues.get("bern").setMode(QueueMode.DISABLED);
        assertThat(atDesk(deliver("bern")).step()).isEqualTo(RoutingStep.LAST_RESORT);
        lastResort = OUTSIDE;
        Route.ToNextHop route = outside(deliver("bern"));
        assertThat(route.fallback()).isFalse();
        assertThat(route.diversions()).extracting(HistoryInfo.Passed::uri).containsExactly("sip:bern@esrp.example");
    }

    @Test
    void aBusyRuleRefusesEverywhere() {
        assertThat(deliver(() -> completedFuture(
                                new Decision(OUTSIDE, RoutingStep.LOCATION, "", null, null, OUTSIDE, List.of(), true)))
                        .join())
                .isEqualTo(new Route.Refused(600, "A routing rule answers busy"));
        assertThat(relayed.find(REQUEST.callId())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"sip:psap.test, sip:a@psap.test", "sip:a@psap.test, sip:a@psap.test", "sip:b@psap.test, urn:service:sos"
    })
    void equipmentThatCannotTakeAUrnGetsItsOwnUri(String listed, String requestUri) {
        withoutUrn = List.of(listed);
        assertThat(outside(deliver(OUTSIDE)).requestUri()).isEqualTo(requestUri);
    }
}
