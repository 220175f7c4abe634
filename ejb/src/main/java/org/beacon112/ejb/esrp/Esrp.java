package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import io.micrometer.core.instrument.Counter;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.net.InetAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.beacon112.ejb.ecrf.Mappings;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.psap.LocalPsap;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.esrp.RoutingRecord;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** The Emergency Service Routing Proxy's rules (TS 103 479, 5.2). No method but {@link #restore} asks the database. */
@Singleton
@DependsOn("Psap")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Esrp {
    private final RelayedChats relayed = new RelayedChats();
    private final Map<RoutingStep, Counter> routed = new EnumMap<>(RoutingStep.class);

    @Inject
    private Settings settings;

    @Inject
    private Mappings mappings;

    @Inject
    private LocalPsaps localPsaps;

    @Inject
    private RoutingLog log;

    @Inject
    private Metrics metrics;

    @EJB
    private Psap psap;

    private Ladder ladder;

    @PostConstruct
    void start() {
        ladder = new Ladder(
                mappings::findService,
                uri -> localPsaps.named(uri).map(LocalPsap::id).orElse(uri),
                settings.get(Keys.DEFAULT_ROUTE),
                settings.get(Keys.LOOKUP_DEADLINE));
        for (RoutingStep step : RoutingStep.values()) {
            routed.put(
                    step,
                    metrics.counter(
                            "routed", "Routing decisions", "step", step.name().toLowerCase(Locale.ROOT)));
        }
    }

    @PreDestroy
    void stop() {
        log.stop();
    }

    /** Takes up the chats that were with outside PSAPs when the node last stopped. */
    public void restore() {
        List<RoutingRecord> chats =
                new ArrayList<>(log.chatsSince(Instant.now().minus(RelayedChats.IDLE), RelayedChats.CAPACITY));
        Collections.reverse(chats);
        chats.forEach(relayed::routed);
    }

    public boolean isInnerPeer(InetAddress address) {
        return (address.isLoopbackAddress() && settings.get(Keys.TRUST_LOOPBACK))
                || settings.get(Keys.INNER_PEERS).stream().anyMatch(network -> network.contains(address));
    }

    public boolean isRunning(String callId, Caller caller) {
        return psap.holder(callId, caller).isPresent()
                || relayed.find(callId, caller).isPresent();
    }

    /**
     * For a request that the BCF has admitted. Does not block.
     *
     * @param resume completes the result where the ECRF is asked
     */
    public CompletableFuture<Route> route(EmergencyRequest request, Executor resume) {
        return ofRunningChat(request)
                .map(CompletableFuture::completedFuture)
                .orElseGet(() -> byLadder(request, resume));
    }

    /**
     * For a request from an inner peer.
     *
     * @param routes the URIs of its Route headers, which may name a queue
     */
    public CompletableFuture<Route> routeInner(EmergencyRequest request, List<String> routes, Executor resume) {
        return toCaller(request)
                .or(() -> ofRunningChat(request))
                .or(() -> Stream.concat(routes.stream(), Stream.of(request.target()))
                        .flatMap(uri -> localPsaps.queue(uri).stream())
                        .findFirst()
                        .map(queue -> follow(request, direct(queue.id(), request))))
                .map(CompletableFuture::completedFuture)
                .orElseGet(() -> byLadder(request, resume));
    }

    /** The default route, for a request that its next hop did not take; none where the status is the last word. */
    public Optional<Route> reroute(EmergencyRequest request, String nextHop, int status) {
        boolean cancelled = status == 487;
        boolean testLimited = status == 486 && request.isTest();
        if (cancelled || testLimited || status >= 600) {
            return Optional.empty();
        }
        String reason = "The PSAP for this location, " + nextHop + ", failed with " + status + ".";
        return Optional.of(follow(request, ladder.byDefault(request, reason)));
    }

    /** Whether the default route could do better than that next hop. The built-in PSAP takes no calls. */
    private boolean hasFallback(EmergencyRequest request, String nextHop) {
        return !ladder.isDefault(nextHop) && (request.isMessage() || !ladder.isDefaultLocal());
    }

    private Optional<Route> toCaller(EmergencyRequest request) {
        if (!request.isMessage() || request.service() != null) {
            return Optional.empty();
        }
        Optional<String> replyTo = request.headers()
                .first("Reply-To")
                .map(value -> HeaderValue.parse(value).uri());
        return relayed.find(request.callId())
                .filter(chat -> replyTo.isPresent()
                        || SipAddress.party(request.target())
                                .equals(SipAddress.party(chat.caller().uri())))
                .map(chat -> {
                    replyTo.ifPresent(uri -> relayed.heardFromPsap(request.callId(), uri));
                    return new Route.ToCaller(chat.caller());
                });
    }

    /** A chat stays with its PSAP, wherever the caller moves. */
    private Optional<Route> ofRunningChat(EmergencyRequest request) {
        if (!request.isMessage()) {
            return Optional.empty();
        }
        return psap.holder(request.callId(), request.caller())
                .<Route>map(origin ->
                        new Route.ToPsap(new Decision(origin.psap(), origin.step(), origin.explanation(), null, null)))
                .or(() -> relayed.find(request.callId(), request.caller()).map(chat -> {
                    relayed.heardFromCaller(request.callId(), request.caller());
                    // An app that starts again has not been answered, so the default route may still help it.
                    boolean fallback = request.chat().type().isStart();
                    return new Route.ToNextHop(
                            chat.nextHop(), chat.requestUri(request), fallback && hasFallback(request, chat.nextHop()));
                }));
    }

    private CompletableFuture<Route> byLadder(EmergencyRequest request, Executor resume) {
        if (request.service() == null) {
            return completedFuture(new Route.Nowhere());
        }
        return ladder.decide(request).thenApplyAsync(decision -> follow(request, withRoom(request, decision)), resume);
    }

    private Decision withRoom(EmergencyRequest request, Decision decision) {
        String destination = decision.destination();
        if (!decision.isLocal() || request.isTest() || psap.hasRoom(destination) || ladder.isDefault(destination)) {
            return decision;
        }
        return ladder.byDefault(request, "The queue of " + destination + ", which serves this location, is full.");
    }

    private static Decision direct(String psapId, EmergencyRequest request) {
        return new Decision(
                psapId,
                RoutingStep.DIRECT,
                "An inner peer named this queue.",
                request.place().orElse(null),
                null);
    }

    private Route follow(EmergencyRequest request, Decision decision) {
        Shape shape = decision.location() == null ? null : decision.location().shape();
        RoutingRecord routing = new RoutingRecord(
                Instant.now(),
                request.callId(),
                request.method(),
                request.serviceOrSos().toString(),
                request.caller(),
                shape == null ? null : shape.centre(),
                decision.step(),
                decision.boundary(),
                decision.destination(),
                request.isMessage()
                        && (!decision.isLocal()
                                || relayed.find(request.callId()).isPresent()),
                decision.explanation());
        if (routing.chat()) {
            relayed.routed(routing);
        }
        log.add(routing);
        requireNonNull(routed.get(decision.step())).increment();
        return decision.isLocal()
                ? new Route.ToPsap(decision)
                : new Route.ToNextHop(
                        decision.destination(), request.target(), hasFallback(request, decision.destination()));
    }
}
