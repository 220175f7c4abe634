package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import java.net.http.HttpClient;
import java.time.Clock;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.beacon112.ejb.bcf.Registrar;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.lis.Locator;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.Secret;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.ejb.upkeep.Erasures;
import org.beacon112.persistence.outage.Availability;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.ConversationQuery;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.TenureStore;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.protocol.lmpe.ChatTransfer;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The built-in PSAPs (TS 103 698, 5.4): callers' messages come in on one side, call takers act on the other. */
@Singleton
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Psap {
    /** The most locations that a transcript is read with. */
    public static final int MAX_TRAIL = 1000;

    private static final Logger LOG = Logger.getLogger(Psap.class.getName());

    /** What is asked for each message, past the container's interceptors, which have nothing to do here. */
    public interface Direct {
        Optional<Conversation.Origin> holder(String callId, Caller caller);

        void receive(EmergencyRequest request, Decision decision, Consumer<Receipt> answer);
    }

    @Inject
    private Settings settings;

    @Inject
    private LocalPsaps psaps;

    @Inject
    private ConversationStore store;

    @Inject
    private Keeping keeping;

    @Inject
    private Availability database;

    @Inject
    private ConversationEvents events;

    @Inject
    private Locator locator;

    @Inject
    private Fetcher fetcher;

    @Inject
    private NodeTls tls;

    @Inject
    private Event<ChatMoved> moved;

    @Inject
    private Instance<Registrar> registrar;

    @Resource
    private ManagedThreadFactory threads;

    @Resource
    private ManagedScheduledExecutorService timers;

    private volatile @Nullable CallerLink link;
    private volatile RoomLink roomLink = (conversation, message, result) -> result.accept(503);
    private volatile BiFunction<String, Caller, Optional<ReturnPath>> relay = (callId, caller) -> Optional.empty();
    private Transcripts transcripts;
    private ChatContext context;
    private Chats chats;
    private Mirror mirror;
    private Switchboard switchboard;
    private volatile @Nullable SharedPsap shared;
    private volatile @Nullable HttpClient partners;
    private Transfers transfers;
    private Calls calls;
    private ScheduledFuture<?> ticking;

    @PostConstruct
    void start() {
        transcripts = keeping.transcripts();
        context = new ChatContext(
                settings,
                psaps,
                Clock.systemUTC(),
                keeping.journal()::write,
                this::send,
                (conversation, message, result) -> roomLink.send(conversation, message, result),
                new NodeLookups(locator, fetcher),
                new Moves(
                        conversation -> transfers.redirection(conversation),
                        conversation -> relay.apply(
                                conversation.origin().callId(),
                                conversation.contact().caller()),
                        moved::fire),
                events::publish,
                this::tenancy);
        chats = new Chats(context);
        transfers = new Transfers(
                context,
                chats,
                new Transfers.Surroundings(
                        transcripts::handedOver,
                        timers,
                        PartnerLink.over(() -> requireNonNull(partners)),
                        uri -> registrar.get().paths(uri),
                        this::offersChanged));
        calls = new Calls(context, chats, transfers);
        mirror = new Mirror(events::publishMirrored);
        switchboard = new Switchboard(chats, mirror, transfers);
        ticking = timers.scheduleWithFixedDelay(this::tick, 1, 1, TimeUnit.SECONDS);
    }

    @PreDestroy
    void stop() {
        ticking.cancel(false);
        keeping.close();
    }

    /** Takes up the conversations that were unfinished when the node last stopped. */
    public void restore() {
        partners = tls.httpClient().build();
        keeping.restore(context, chats);
    }

    public void forget(@Observes Erasures.Erased erased) {
        keeping.purge();
    }

    public void join(@Observes Cluster.Joining cluster, TenureStore tenures, Secret secret, Metrics metrics) {
        metrics.gauge(
                "cluster.conversations",
                "The open conversations that this node has",
                () -> openHere().size());
        Shelf shelf =
                new Shelf(chats, mirror, cluster.peers().self(), text -> secret.derive("conversation", text), keeping);
        SharedPsap parts = new SharedPsap(
                cluster,
                new SharedPsap.Own(
                        shelf, switchboard, this::sendFromHere, transfers, calls, transcripts, store, events, timers),
                new Custody(shelf, cluster.peers(), cluster.roster(), tenures, store, threads));
        keeping.mergeBy(parts.strays());
        shared = parts;
    }

    public void leave(@Observes Cluster.Leaving leaving) {
        shared().ifPresent(SharedPsap::close);
    }

    /** @param link absent while SIP is down */
    public void connect(@Nullable CallerLink link) {
        this.link = link;
    }

    /** @param relay gives the way to a caller whose chat the ESRP passes on to an outside PSAP */
    public void connectRelay(BiFunction<String, Caller, Optional<ReturnPath>> relay) {
        this.relay = relay;
    }

    public Direct direct() {
        return switchboard;
    }

    /** How the chat with this Call Identifier and this caller came here, if it is here. */
    public Optional<Conversation.Origin> holder(String callId, Caller caller) {
        return switchboard.holder(callId, caller);
    }

    /** Whether a relay to another installation goes before the {@link #holder}, whose transfer is not settled. */
    public boolean isGuest(String callId, Caller caller) {
        return switchboard.isGuest(callId, caller);
    }

    public int waiting(String psapId) {
        return chats.waiting(psapId);
    }

    public boolean hasRoom(String psapId) {
        return chats.hasRoom(psapId);
    }

    /** Does not block. {@code answer} is called once, and with {@link Receipt#ACCEPTED} only for what is durable. */
    public void receive(EmergencyRequest request, Decision decision, Consumer<Receipt> answer) {
        switchboard.receive(request, decision, answer);
    }

    /** For a message that was answered {@link Receipt#MOVED}, and that routing has brought here again. */
    public void receiveAgain(EmergencyRequest request, Decision decision, Consumer<Receipt> answer) {
        switchboard.receive(request, decision, answer, true);
    }

    /** Opens a call's conversation, unless {@link Receipt#refusing} applies. Give the INVITE to the result. */
    public Optional<CallLeg.Events> ring(EmergencyRequest invite, Decision decision, CallLeg leg) {
        return chats.ring(invite, decision, leg);
    }

    /** Shows at the desk a call that an outside ESRP has reported. Does not block. */
    public void abandoned(String psapId, AbandonedCall call) {
        chats.abandoned(psapId, call, callId -> !mirror.of(callId).isEmpty());
    }

    public Transfers transfers() {
        return transfers;
    }

    public Calls calls() {
        return calls;
    }

    public RoomConversations rooms() {
        return new RoomConversations(chats, switchboard, connected -> roomLink = connected);
    }

    /** While the database is away, the closed ones are only those that still linger. */
    public List<Conversation> find(ConversationQuery query) {
        Map<UUID, Conversation> found = new HashMap<>();
        if (query.states().contains(Conversation.State.CLOSED)) {
            try {
                store.find(query).forEach(conversation -> found.put(conversation.id(), conversation));
            } catch (PersistenceException e) {
                if (database.isUp()) {
                    LOG.warning("A list lacks the stored conversations: " + Failures.kind(e));
                }
            }
        }
        switchboard
                .conversations()
                .filter(query::matches)
                .forEach(conversation -> found.put(conversation.id(), conversation));
        // The database may be behind the spool.
        found.replaceAll((id, stored) -> switchboard.find(id).orElse(stored));
        return found.values().stream()
                .filter(query::matches)
                .sorted(query.order())
                .limit(query.limit())
                .toList();
    }

    /** Without those that other nodes have. */
    public List<Conversation> openHere() {
        return chats.conversations()
                .filter(one -> one.state() != Conversation.State.CLOSED)
                .toList();
    }

    public Optional<Conversation> find(UUID id) {
        return switchboard.find(id).or(() -> store.find(id));
    }

    public List<Message> messages(UUID id) {
        return transcripts.messages(id);
    }

    public Transcript transcript(UUID id) {
        return shared().map(cluster -> cluster.transcripts().shown(id)).orElseGet(() -> transcripts.shown(id));
    }

    /** A file of a message, by its {@link Attachment#index}. */
    public Optional<Part> file(UUID id, int seq, int index) {
        return shared().map(cluster -> cluster.transcripts().body(id, seq))
                .orElseGet(() -> transcripts.body(id, seq))
                .flatMap(body -> Multipart.leaves(body).stream().skip(index).findFirst());
    }

    /** Like those below, completes when the action is durable, or fails with {@link ConflictException}. */
    public CompletableFuture<Conversation> answer(UUID id, String taker) {
        return switchboard.act(id, new Deed.Answer(taker));
    }

    public CompletableFuture<Conversation> reply(UUID id, String taker, String text, @Nullable String key) {
        return reply(id, taker, Reply.of(text, key));
    }

    public CompletableFuture<Conversation> reply(UUID id, String taker, Reply reply) {
        // With a key, since a node that has not answered may have stored it.
        return switchboard.act(id, new Deed.Say(taker, shared == null ? reply : reply.keyed()));
    }

    /** A call taker has seen the transcript up to that entry. */
    public CompletableFuture<Conversation> read(UUID id, int seq) {
        return switchboard.act(id, new Deed.Read(seq));
    }

    public CompletableFuture<Conversation> typing(UUID id, boolean active) {
        return switchboard.act(id, new Deed.Typing(active));
    }

    public CompletableFuture<Conversation> close(UUID id) {
        return switchboard.act(id, new Deed.Close());
    }

    /** Sends the translation of a reply after it, once. A room has its own way for that. */
    public CompletableFuture<Conversation> sendTranslation(UUID id, int ofSeq, String language, String text) {
        return switchboard.act(id, new Deed.Translation(ofSeq, new Wording(language, text)));
    }

    /** As {@link Transfers#move}, at whichever node has the conversation. */
    public CompletableFuture<Conversation> move(
            UUID id, Transfer.Kind kind, Transfer.Peer to, @Nullable String reason) {
        return switchboard.act(id, new Deed.Move(kind, to, reason));
    }

    /** As {@link Calls#invite}, at whichever node has the call. */
    public CompletableFuture<Conversation> invite(UUID id, Transfer.Peer psap) {
        return switchboard.act(id, new Deed.Invite(psap));
    }

    /** As {@link Calls#control}. Of another node's call, only the methods that return a future may be used. */
    public Optional<CallControl> control(UUID id) {
        return calls.control(id)
                .or(() -> shared().flatMap(cluster -> cluster.calls().control(id)));
    }

    /** As {@link Transfers#offers}, of all nodes. */
    public List<Offer> offers() {
        return Stream.concat(
                        transfers.offers().stream(),
                        shared().stream().flatMap(cluster -> cluster.transfers().offers()))
                .sorted(Comparator.comparing(Offer::expiresAt))
                .toList();
    }

    /** As {@link Transfers#decide}, at whichever node has the offer. Blocks. */
    public boolean decide(String offer, boolean accept) {
        return transfers.decide(offer, accept)
                || shared().filter(cluster -> cluster.transfers().decide(offer, accept))
                        .isPresent();
    }

    /** As {@link Transfers#execute}, at whichever node has negotiated it. Blocks. */
    public CompletableFuture<ChatTransfer.Result> execute(ChatTransfer.Execution request, String user) {
        return shared().filter(cluster -> !transfers.isNegotiated(user, request.callId()))
                .flatMap(cluster -> cluster.transfers().execute(request, user))
                .orElseGet(() -> transfers.execute(request, user));
    }

    /** Makes the desks read the conversation again. */
    public void touch(UUID id) {
        chats.find(id).ifPresent(Chat::touch);
    }

    private void tick() {
        if (link != null) {
            chats.tick();
            transfers.tick();
            shared().ifPresent(cluster -> cluster.fellowship().tick());
        }
    }

    private Optional<SharedPsap> shared() {
        return Optional.ofNullable(shared);
    }

    private Tenancy tenancy() {
        SharedPsap cluster = shared;
        return cluster == null ? Tenancy.ALONE : cluster.fellowship();
    }

    private void offersChanged(String psap) {
        events.publishOffers(psap);
        shared().ifPresent(cluster -> cluster.transfers().tell(psap));
    }

    private void send(CallerLink.Outgoing message, IntConsumer result) {
        shared().ifPresentOrElse(
                        cluster -> cluster.callers().send(message, result), () -> sendFromHere(message, result));
    }

    private void sendFromHere(CallerLink.Outgoing message, IntConsumer result) {
        CallerLink current = link;
        if (current == null) {
            result.accept(503);
        } else {
            current.send(message, result);
        }
    }
}
