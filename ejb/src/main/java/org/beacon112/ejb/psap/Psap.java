package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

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
import java.util.logging.Logger;
import org.beacon112.ejb.bcf.Registrar;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.lis.Locator;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.outage.Detour;
import org.beacon112.ejb.outage.Outages;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.ejb.upkeep.Erasures;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.outage.Availability;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.ConversationQuery;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.protocol.event.AbandonedCall;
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
    private static final long MAX_RECALL_BYTES = 256 << 20;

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
    private Durability durability;

    @Inject
    private Outages outages;

    @Inject
    private Availability database;

    @Inject
    private Metrics metrics;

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
    private Journal journal;
    private Detour<Change> detour;
    private OpenChats openChats;
    private Recall recall;
    private Transcripts transcripts;
    private Resumption resumption;
    private @Nullable Upkeep upkeep;
    private Chats chats;
    private volatile @Nullable HttpClient partners;
    private Transfers transfers;
    private Calls calls;
    private ScheduledFuture<?> ticking;

    @PostConstruct
    void start() {
        detour = outages.detour(Detour.Kind.CONVERSATION, Change.class, Journal::key);
        openChats = new OpenChats(outages.snapshot(), Clock.systemUTC());
        recall = new Recall(Math.min(MAX_RECALL_BYTES, Runtime.getRuntime().maxMemory() / 8), id -> {
            if (!database.isEmbedded()) {
                openChats.changed(id);
            }
        });
        metrics.gauge("transcripts.bytes", "The heap that transcripts take, by estimate", recall::weight);
        transcripts = new Transcripts(store, detour, recall);
        journal = new Journal(
                store,
                durability::sync,
                detour,
                strays -> new Displaced(chats, recall, detour::setAside).merge(strays),
                recall::add,
                threads);
        CallerLink whileConnected = (message, result) -> {
            CallerLink current = link;
            if (current == null) {
                result.accept(503);
            } else {
                current.send(message, result);
            }
        };
        ChatContext context = new ChatContext(
                settings,
                psaps,
                Clock.systemUTC(),
                journal::write,
                whileConnected,
                (conversation, message, result) -> roomLink.send(conversation, message, result),
                new NodeLookups(locator, fetcher),
                new Moves(
                        conversation -> transfers.redirection(conversation),
                        conversation -> relay.apply(
                                conversation.origin().callId(),
                                conversation.contact().caller()),
                        moved::fire),
                events::publish);
        chats = new Chats(context);
        resumption = new Resumption(context, chats, store, detour, recall);
        transfers = new Transfers(
                context,
                chats,
                new Transfers.Surroundings(
                        transcripts::handedOver,
                        timers,
                        PartnerLink.over(() -> requireNonNull(partners)),
                        uri -> registrar.get().paths(uri),
                        events::publishOffers));
        calls = new Calls(context, chats, transfers);
        ticking = timers.scheduleWithFixedDelay(this::tick, 1, 1, TimeUnit.SECONDS);
    }

    @PreDestroy
    void stop() {
        ticking.cancel(false);
        journal.close();
        if (upkeep != null) {
            upkeep.close();
        }
    }

    /** Takes up the conversations that were unfinished when the node last stopped. */
    public void restore() {
        partners = tls.httpClient().build();
        resumption.start(outages.snapshot());
        upkeep = new Upkeep(threads, recall, detour, database.isEmbedded() ? null : openChats);
        upkeep.start(chats, resumption, transcripts);
    }

    public void forget(@Observes Erasures.Erased erased) {
        if (upkeep != null) {
            upkeep.purge();
        }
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
        return chats;
    }

    /** How the chat with this Call Identifier and this caller came here, if it is here. */
    public Optional<Conversation.Origin> holder(String callId, Caller caller) {
        return chats.holder(callId, caller);
    }

    /** Whether a relay to another installation goes before the {@link #holder}, whose transfer is not settled. */
    public boolean isGuest(String callId, Caller caller) {
        return chats.isGuest(callId, caller);
    }

    public int waiting(String psapId) {
        return chats.waiting(psapId);
    }

    public boolean hasRoom(String psapId) {
        return chats.hasRoom(psapId);
    }

    /** Does not block. {@code answer} is called once, and with {@link Receipt#ACCEPTED} only for what is durable. */
    public void receive(EmergencyRequest request, Decision decision, Consumer<Receipt> answer) {
        chats.receive(request, decision, answer);
    }

    /** For a message that was answered {@link Receipt#MOVED}, and that routing has brought here again. */
    public void receiveAgain(EmergencyRequest request, Decision decision, Consumer<Receipt> answer) {
        chats.receive(request, decision, answer, true);
    }

    /** Opens a call's conversation, unless {@link Receipt#refusing} applies. Give the INVITE to the result. */
    public Optional<CallLeg.Events> ring(EmergencyRequest invite, Decision decision, CallLeg leg) {
        return chats.ring(invite, decision, leg);
    }

    /** Shows at the desk a call that an outside ESRP has reported. Does not block. */
    public void abandoned(String psapId, AbandonedCall call) {
        chats.abandoned(psapId, call);
    }

    public Transfers transfers() {
        return transfers;
    }

    public Calls calls() {
        return calls;
    }

    public RoomConversations rooms() {
        return new RoomConversations(chats, connected -> roomLink = connected);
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
        chats.conversations()
                .filter(query::matches)
                .forEach(conversation -> found.put(conversation.id(), conversation));
        // The database may be behind the spool.
        found.replaceAll((id, stored) -> chats.find(id).map(Chat::conversation).orElse(stored));
        return found.values().stream()
                .filter(query::matches)
                .sorted(query.order())
                .limit(query.limit())
                .toList();
    }

    public Optional<Conversation> find(UUID id) {
        return chats.find(id).map(Chat::conversation).or(() -> store.find(id));
    }

    public List<Message> messages(UUID id) {
        return transcripts.messages(id);
    }

    public Transcript transcript(UUID id) {
        return transcripts.shown(id);
    }

    /** A file of a message, by its {@link Attachment#index}. */
    public Optional<Part> file(UUID id, int seq, int index) {
        return transcripts
                .body(id, seq)
                .flatMap(body -> Multipart.leaves(body).stream().skip(index).findFirst());
    }

    /** Like those below, completes when the action is durable, or fails with {@link ConflictException}. */
    public CompletableFuture<Conversation> answer(UUID id, String taker) {
        return chats.act(id, chat -> chat.attendant().answer(taker));
    }

    public CompletableFuture<Conversation> reply(UUID id, String taker, String text, @Nullable String key) {
        return reply(id, taker, Reply.of(text, key));
    }

    public CompletableFuture<Conversation> reply(UUID id, String taker, Reply reply) {
        return chats.act(id, chat -> chat.attendant().reply(taker, reply));
    }

    /** A call taker has seen the transcript up to that entry. */
    public CompletableFuture<Conversation> read(UUID id, int seq) {
        return chats.act(id, chat -> chat.change(draft -> draft.readUpTo(seq)));
    }

    public CompletableFuture<Conversation> typing(UUID id, boolean active) {
        return chats.act(id, chat -> chat.attendant().typing(active));
    }

    public CompletableFuture<Conversation> close(UUID id) {
        return chats.act(id, chat -> chat.attendant().close());
    }

    /** Sends the translation of a reply after it, once. A room has its own way for that. */
    public CompletableFuture<Conversation> sendTranslation(UUID id, int ofSeq, String language, String text) {
        return chats.act(
                id,
                chat -> chat.conversation().channel() == Conversation.Channel.PEMEA
                        ? completedFuture(chat.conversation())
                        : chat.attendant()
                                .reply(null, new Reply(List.of(new Wording(language, text)), null, null, ofSeq)));
    }

    /** Makes the desks read the conversation again. */
    public void touch(UUID id) {
        chats.find(id).ifPresent(Chat::touch);
    }

    private void tick() {
        if (link != null) {
            chats.tick();
            transfers.tick();
        }
    }
}
