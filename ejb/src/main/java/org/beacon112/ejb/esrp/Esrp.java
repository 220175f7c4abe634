package org.beacon112.ejb.esrp;

import static java.util.concurrent.CompletableFuture.completedFuture;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Peers;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.ejb.esrp.queue.Queues;
import org.beacon112.ejb.events.AbandonedCalls;
import org.beacon112.ejb.psap.ChatMoved;
import org.beacon112.ejb.psap.LocalPsap;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.esrp.RoutingRecord;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.ConversationQuery;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.protocol.event.QueueState.State;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.HistoryInfo;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.Keys;
import org.beacon112.settings.QueueKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;
import org.jspecify.annotations.Nullable;

/** The Emergency Service Routing Proxy's rules (TS 103 479, 5.2). No method but {@link #restore} asks the database. */
@Singleton
@DependsOn("Psap")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Esrp {
    /** Beyond the look-up deadline, which a sound router keeps by itself. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    /** What is asked for each request, past the container's interceptors, which have nothing to do here. */
    public interface Direct {
        boolean isRunning(String callId, Caller caller);

        CompletableFuture<Route> route(EmergencyRequest request, Executor resume);
    }

    private final RelayedChats relayed = new RelayedChats();

    @Inject
    private Settings settings;

    @Inject
    private Router router;

    @Inject
    private AdministrativeNumbers numbers;

    @Inject
    private Queues queues;

    @Inject
    private NextHops nextHops;

    @Inject
    private LocalPsaps localPsaps;

    @Inject
    private RoutingLog log;

    @Inject
    private PageMode pageMode;

    @Inject
    private AbandonedCalls abandonedCalls;

    @EJB
    private Psap psap;

    private volatile @Nullable Peers peers;
    private Delivery.Context context;

    @SuppressWarnings("NullAway.Init") // by restore
    private volatile Psap.Direct desks;

    @PostConstruct
    void start() {

        Attempts attempts = new Attempts(relayed, router::log, settings.get(QueueKeys.NO_URN));
        String given = settings.get(QueueKeys.LAST_RESORT);
        String last = given.isEmpty() ? settings.get(Keys.DEFAULT_ROUTE) : given;
        context = new Delivery.Context(
                new RouterChoices(router),
                queues::find,
                uri -> nextHops.status(uri).health() == NextHops.Health.SILENT,
                attempts,
                new LastResort(localPsaps.named(last).map(LocalPsap::id).orElse(last), attempts),
                this::abandoned,
                settings.get(Keys.LOOKUP_DEADLINE).plus(GRACE));
    }

    @PreDestroy
    void stop() {
        log.stop();
    }

    /** Takes up the chats that were with outside PSAPs when the node last stopped. */
    public void restore() {
        // Not in start: WildFly holds up a call from there until the start-up beans, which wait for this one, are done.
        desks = psap.direct();
        psap.connectRelay((callId, caller) ->
                relayed.find(callId, caller).map(chat -> chat.caller().path()));
        List<RoutingRecord> chats =
                new ArrayList<>(log.chatsSince(Instant.now().minus(RelayedChats.IDLE), RelayedChats.CAPACITY));
        Collections.reverse(chats);
        for (RoutingRecord chat : chats) {
            relayed.routed(chat.callId(), chat.caller(), chat.destination());
            pageMode.heard(chat.caller(), chat.callId(), chat.at());
        }
        psap.find(new ConversationQuery(
                        null,
                        null,
                        Set.of(Conversation.State.WAITING, Conversation.State.ACTIVE),
                        false,
                        true,
                        RelayedChats.CAPACITY))
                .forEach(open -> pageMode.heard(
                        open.contact().caller(),
                        open.origin().callId(),
                        open.contact().lastHeardAt()));
    }

    /** Follows a transfer or a redirect. */
    public void moved(@Observes ChatMoved chat) {
        relayed.routed(chat.callId(), chat.caller(), chat.nextHop());
        log.add(
                new RoutingRecord(
                        Instant.now(),
                        chat.callId(),
                        "MESSAGE",
                        ServiceUrn.SOS.toString(),
                        chat.caller(),
                        null,
                        RoutingStep.DIRECT,
                        null,
                        chat.nextHop(),
                        true,
                        "The chat was handed from one PSAP to another."),
                null);
    }

    /** The Call Identifier that an outside PSAP's plain MESSAGE to this URI belongs to. */
    public Optional<String> pageModeOf(String callerUri) {
        return relayed.pageModeOf(callerUri);
    }

    /** By its address alone. */
    public boolean isInnerPeer(InetAddress address) {
        return TlsKeys.vouchesFor(settings, address);
    }

    public boolean isRunning(String callId, Caller caller) {
        return desks.holder(callId, caller).isPresent()
                || relayed.find(callId, caller).isPresent();
    }

    public void join(@Observes Cluster.Joining cluster) {
        peers = cluster.peers();
        relayed.join(cluster.peers().self(), cluster.state());
    }

    public Direct direct() {
        return new Direct() {
            @Override
            public boolean isRunning(String callId, Caller caller) {
                return Esrp.this.isRunning(callId, caller);
            }

            @Override
            public CompletableFuture<Route> route(EmergencyRequest request, Executor resume) {
                return Esrp.this.route(request, resume);
            }
        };
    }

    /**
     * For a request that the BCF has admitted. Does not block, and never fails. The result is incomplete while the
     * request waits; cancel it when the caller gives up.
     *
     * @param resume runs each later step
     */
    public CompletableFuture<Route> route(EmergencyRequest request, Executor resume) {
        return ofRunningChat(request)
                .map(CompletableFuture::completedFuture)
                .orElseGet(() -> deliver(request, redirectedTo(request).orElse(null), resume));
    }

    /**
     * The same for a request from an inner peer.
     *
     * @param routes the URIs of its Route headers, which may name a queue
     */
    public CompletableFuture<Route> routeInner(EmergencyRequest request, List<String> routes, Executor resume) {
        return toCaller(request)
                .or(() -> ofRunningChat(request))
                .map(CompletableFuture::completedFuture)
                .orElseGet(() ->
                        deliver(request, namedQueue(routes, request.target()).orElse(null), resume));
    }

    /** The queue that a request from an inner peer is sent to. */
    public Optional<String> namedQueue(List<String> routes, String target) {
        return Stream.concat(routes.stream(), Stream.of(target))
                .flatMap(uri -> queues.named(uri).stream())
                .findFirst();
    }

    /** For a request that could not even be read. */
    public Route lastResort(EmergencyRequest request, Throwable fault) {
        return context.lastResort().after(fault, request);
    }

    /** The default route, for a running chat's message that its PSAP did not take; none where the status is the last word. */
    public Optional<Route> reroute(EmergencyRequest request, String nextHop, int status) {
        if (Delivery.isLastWord(request, status)) {
            return Optional.empty();
        }
        String reason = "The PSAP of this chat, " + nextHop + ", failed with " + status + ".";
        Decision decision = router.byDefault(request, reason);
        boolean deskless = decision.isLocal() && !settings.ids(Keys.PSAP_NAME).contains(decision.destination());
        return Optional.of(context.attempts()
                .direct(
                        request,
                        deskless ? context.lastResort().decision(reason) : decision,
                        List.of(new HistoryInfo.Passed(nextHop, status, reason))));
    }

    private CompletableFuture<Route> deliver(EmergencyRequest request, @Nullable String arrivalQueue, Executor resume) {
        return arrivalQueue == null && request.service() == null && !numbers.lists(request.target())
                ? completedFuture(new Route.Nowhere())
                : new Delivery(context, request, resume).start(arrivalQueue);
    }

    /** After a redirect the app starts again at the PSAP that it was told (TS 103 698, 6.2.7). */
    private Optional<String> redirectedTo(EmergencyRequest request) {
        return request.chat().type() == MessageType.START_REDIRECT
                        || (request.isMessage() && EmergencyRequest.mayRunElsewhere(settings, request.chat()))
                ? queues.id(request.target())
                : Optional.empty();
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
                    // Only the node that has the caller's connection can use it.
                    return Optional.ofNullable(peers)
                            .flatMap(cluster -> Optional.ofNullable(chat.node()).flatMap(cluster::innerUri))
                            .<Route>map(node -> new Route.ToNextHop(node, request.target(), false))
                            .orElseGet(() -> new Route.ToCaller(chat.caller()));
                });
    }

    /** A chat stays with its PSAP, wherever the caller moves. */
    private Optional<Route> ofRunningChat(EmergencyRequest request) {
        if (!request.isMessage()) {
            return Optional.empty();
        }
        return desks.holder(request.callId(), request.caller())
                .filter(origin ->
                        relayed.find(request.callId(), request.caller()).isEmpty()
                                || !psap.isGuest(request.callId(), request.caller()))
                .<Route>map(origin ->
                        new Route.ToPsap(new Decision(origin.psap(), origin.step(), origin.explanation(), null, null)))
                .or(() -> relayed.find(request.callId(), request.caller()).map(chat -> {
                    relayed.heardFromCaller(request.callId(), request.caller());
                    // An app that starts again has not been answered, so the default route may still help it.
                    boolean movable = request.chat().type().isStart()
                            || nextHops.status(chat.nextHop()).isDownFor(settings.get(QueueKeys.CHAT_FAILOVER));
                    String target = chat.requestUri(request);
                    return new Route.ToNextHop(
                            chat.nextHop(),
                            request.service() == null
                                    ? target
                                    : context.attempts().requestUri(target, chat.nextHop()),
                            movable && !router.isDefault(chat.nextHop()));
                }));
    }

    /** A call that ended while it waited here shows at a desk: its queue's, else the last resort's. */
    private void abandoned(String destination, AbandonedCall call, boolean offered) {
        abandonedCalls.report(destination, call);
        if (!offered) {
            Stream.concat(
                            queues.find(destination).stream().flatMap(queue -> queue.dequeuers().keySet().stream()),
                            Stream.of(context.lastResort().destination()))
                    .filter(Decision::isLocal)
                    .findFirst()
                    .ifPresent(desk -> psap.abandoned(desk, call));
        }
    }

    private record RouterChoices(Router router) implements Delivery.Choices {
        @Override
        public CompletableFuture<Decision> decide(EmergencyRequest request, @Nullable String arrivalQueue) {
            return router.decide(request, arrivalQueue);
        }

        @Override
        public CompletableFuture<Decision> divert(
                EmergencyRequest request, Decision failed, Map<String, State> refused) {
            return router.divert(request, failed, refused);
        }

        @Override
        public boolean isLast(String destination) {
            return router.isLast(destination);
        }
    }
}
