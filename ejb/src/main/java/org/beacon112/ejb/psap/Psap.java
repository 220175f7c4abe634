package org.beacon112.ejb.psap;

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
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.ConversationQuery;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The built-in PSAPs (TS 103 698, 5.4): callers' messages come in on one side, call takers act on the other. */
@Singleton
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Psap {
    /** The most locations that a transcript is read with. */
    public static final int MAX_TRAIL = 1000;

    @Inject
    private Settings settings;

    @Inject
    private LocalPsaps psaps;

    @Inject
    private ConversationStore store;

    @Inject
    private Durability durability;

    @Inject
    private ConversationEvents events;

    @Inject
    private Metrics metrics;

    @Resource
    private ManagedThreadFactory threads;

    @Resource
    private ManagedScheduledExecutorService timers;

    private volatile @Nullable CallerLink link;
    private Journal journal;
    private Chats chats;
    private ScheduledFuture<?> ticking;

    @PostConstruct
    void start() {
        journal = new Journal(store, durability, threads);
        CallerLink whileConnected = (message, result) -> {
            CallerLink current = link;
            if (current == null) {
                result.accept(503);
            } else {
                current.send(message, result);
            }
        };
        chats = new Chats(
                new ChatContext(settings, psaps, Clock.systemUTC(), journal::write, whileConnected, events::publish));
        ticking = timers.scheduleWithFixedDelay(this::tick, 1, 1, TimeUnit.SECONDS);
        psaps.all()
                .forEach(psap -> metrics.gauge(
                        "conversations.waiting",
                        "Conversations in the queue",
                        () -> chats.waiting(psap.id()),
                        "psap",
                        psap.id()));
    }

    @PreDestroy
    void stop() {
        ticking.cancel(false);
        journal.close();
    }

    /** Takes up the conversations that were unfinished when the node last stopped. */
    public void restore() {
        store.unfinished(Instant.now().minus(Chat.LINGER)).forEach(chats::restore);
    }

    /** @param link absent while SIP is down */
    public void connect(@Nullable CallerLink link) {
        this.link = link;
    }

    /** How the chat with this Call Identifier and this caller came here, if it is here. */
    public Optional<Conversation.Origin> holder(String callId, Caller caller) {
        return chats.find(callId, caller).map(chat -> chat.conversation().origin());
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

    public List<Conversation> find(ConversationQuery query) {
        Map<UUID, Conversation> found = new HashMap<>();
        if (query.states().contains(Conversation.State.CLOSED)) {
            store.find(query).forEach(conversation -> found.put(conversation.id(), conversation));
        }
        chats.conversations()
                .filter(query::matches)
                .forEach(conversation -> found.put(conversation.id(), conversation));
        Comparator<Conversation> byAge =
                Comparator.comparing(conversation -> conversation.origin().startedAt());
        return found.values().stream()
                .sorted(query.newestFirst() ? byAge.reversed() : byAge)
                .limit(query.limit())
                .toList();
    }

    public Optional<Conversation> find(UUID id) {
        return chats.find(id).map(Chat::conversation).or(() -> store.find(id));
    }

    public Transcript transcript(UUID id) {
        return store.transcript(id, MAX_TRAIL);
    }

    /** Like the two below, completes when the action is durable, or fails with {@link ConflictException}. */
    public CompletableFuture<Conversation> answer(UUID id, String taker) {
        return inChat(id, chat -> chat.answer(taker));
    }

    public CompletableFuture<Conversation> reply(UUID id, String taker, String text, @Nullable String key) {
        return inChat(id, chat -> chat.reply(taker, text, key));
    }

    public CompletableFuture<Conversation> close(UUID id) {
        return inChat(id, Chat::close);
    }

    private CompletableFuture<Conversation> inChat(UUID id, Function<Chat, CompletableFuture<Conversation>> action) {
        return chats.find(id).map(action).orElseGet(() -> CompletableFuture.failedFuture(ConflictException.closed()));
    }

    private void tick() {
        if (link != null) {
            chats.tick();
        }
    }
}
