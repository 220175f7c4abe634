package org.beacon112.ejb.psap;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.State;
import org.beacon112.persistence.psap.Unfinished;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.settings.Keys;
import org.jspecify.annotations.Nullable;

/** The chats that a node holds in memory: all open ones, and closed ones while they linger. */
final class Chats {
    private static final int MAX_TEST_SOURCES = 100_000;

    /** Large messages that wait for their commit may hold this much together. Ordinary ones are never held back. */
    static final int MAX_LARGE_BYTES = 64 << 20;

    private static final int LARGE = 16 << 10;

    private final Semaphore largeBytes = new Semaphore(MAX_LARGE_BYTES);
    private final ChatContext context;
    private final Map<UUID, Chat> byId = new ConcurrentHashMap<>();

    /** Newest first. There are several where a closed chat was followed by another, or identities differ. */
    private final Map<String, List<Chat>> byCallId = new ConcurrentHashMap<>();

    private final Map<String, AtomicInteger> waiting = new ConcurrentHashMap<>();
    /** The Call Identifier of each source's last test. */
    private final Cache<String, String> recentTests;

    Chats(ChatContext context) {
        this.context = context;
        recentTests = Caffeine.newBuilder()
                .maximumSize(MAX_TEST_SOURCES)
                .expireAfterWrite(context.settings().get(Keys.TEST_INTERVAL))
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(context.clock().millis()))
                .executor(Runnable::run)
                .build();
    }

    /** Call for each conversation from the database, oldest first. */
    void restore(Unfinished unfinished) {
        add(unfinished.conversation()).restore(unfinished);
    }

    Optional<Chat> find(UUID id) {
        return Optional.ofNullable(byId.get(id)).filter(Chat::isStored);
    }

    Optional<Chat> find(String callId, Caller caller) {
        return byCallId.getOrDefault(callId, List.of()).stream()
                .filter(chat -> !chat.isFinished()
                        && chat.conversation().contact().caller().mayBe(caller))
                .findFirst();
    }

    Stream<Conversation> conversations() {
        return byId.values().stream().filter(Chat::isStored).map(Chat::conversation);
    }

    int waiting(String psap) {
        return queue(psap).get();
    }

    boolean hasRoom(String psap) {
        return waiting(psap) < context.psaps().get(psap).queueLimit();
    }

    void receive(EmergencyRequest request, Decision decision, Consumer<Receipt> answer) {
        int size = request.body().whole().size();
        int held = size < LARGE ? 0 : size;
        Incoming message = Incoming.of(request);
        if (held > 0 && !largeBytes.tryAcquire(held)) {
            answer.accept(Receipt.NOT_STORED);
            return;
        }
        receive(
                message,
                decision,
                receipt -> {
                    largeBytes.release(held);
                    answer.accept(receipt);
                },
                null);
    }

    void tick() {
        for (Chat chat : byId.values()) {
            if (chat.isFinished()) {
                remove(chat);
            } else {
                chat.tick();
            }
        }
    }

    /** @param spent the chat that has turned the message down */
    private void receive(Incoming message, Decision decision, Consumer<Receipt> answer, @Nullable Chat spent) {
        EmergencyRequest request = message.request();
        Optional<Chat> chat = findOrOpen(request, decision, spent);
        if (chat.isEmpty()) {
            answer.accept(request.isTest() ? Receipt.TEST_TOO_SOON : Receipt.QUEUE_FULL);
            return;
        }
        chat.get().receive(message, answer, () -> receive(message, decision, answer, chat.get()));
    }

    private synchronized Optional<Chat> findOrOpen(EmergencyRequest request, Decision decision, @Nullable Chat spent) {
        return find(request.callId(), request.caller())
                .filter(chat -> !chat.equals(spent))
                .or(() -> mayOpen(request, decision) ? Optional.of(add(opening(request, decision))) : Optional.empty());
    }

    private boolean mayOpen(EmergencyRequest request, Decision decision) {
        if (!request.isTest()) {
            return hasRoom(decision.destination());
        }
        String source = Identifier.SOURCE
                .find(request.callInfos())
                .orElse(request.caller().party());
        String last = recentTests.asMap().putIfAbsent(source, request.callId());
        // The same test again is due only where its first attempt was not stored.
        return last == null
                || (last.equals(request.callId())
                        && find(last, request.caller()).isEmpty());
    }

    private Conversation opening(EmergencyRequest request, Decision decision) {
        Instant now = context.now();
        Conversation.Origin origin = new Conversation.Origin(
                decision.destination(),
                request.callId(),
                Identifier.INCIDENT.find(request.callInfos()).orElse(null),
                Identifier.SOURCE.find(request.callInfos()).orElse(null),
                request.serviceOrSos().toString(),
                request.isTest(),
                request.chat().type() != MessageType.UNKNOWN,
                request.chat().spelling(),
                decision.step(),
                decision.explanation(),
                now);
        Conversation.Contact contact = new Conversation.Contact(request.caller(), Conversation.Presence.PRESENT, now);
        return new Conversation(
                UUID.randomUUID(), 0, origin, contact, Conversation.Handling.WAITING, Conversation.Tally.NONE);
    }

    private synchronized Chat add(Conversation conversation) {
        AtomicInteger queue = queue(conversation.origin().psap());
        boolean queued =
                conversation.state() == State.WAITING && !conversation.origin().test();
        if (queued) {
            queue.incrementAndGet();
        }
        Chat chat = new Chat(context, conversation, queued ? queue::decrementAndGet : () -> {});
        byId.put(conversation.id(), chat);
        byCallId.merge(
                conversation.origin().callId(),
                List.of(chat),
                (older, newer) -> Stream.concat(newer.stream(), older.stream()).toList());
        return chat;
    }

    private synchronized void remove(Chat chat) {
        byId.remove(chat.conversation().id());
        byCallId.computeIfPresent(chat.conversation().origin().callId(), (callId, chats) -> {
            List<Chat> rest =
                    chats.stream().filter(other -> !other.equals(chat)).toList();
            return rest.isEmpty() ? null : rest;
        });
    }

    private AtomicInteger queue(String psap) {
        return waiting.computeIfAbsent(psap, id -> new AtomicInteger());
    }
}
