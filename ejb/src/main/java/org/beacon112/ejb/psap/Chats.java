package org.beacon112.ejb.psap;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beacon112.ejb.bridge.Briefing;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.ejb.bridge.CallRecord;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.node.Digests;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.Channel;
import org.beacon112.persistence.psap.Conversation.State;
import org.beacon112.persistence.psap.Tenure;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.persistence.psap.Unfinished;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.settings.Keys;
import org.jspecify.annotations.Nullable;

/** The conversations that a node holds in memory: all open ones, and closed ones while they linger. */
final class Chats implements Psap.Direct {
    /** Large messages that wait for their commit may hold this much together. Ordinary ones are never held back. */
    static final int MAX_LARGE_BYTES = 64 << 20;

    private static final int LARGE = 16 << 10;

    private final Semaphore largeBytes = new Semaphore(MAX_LARGE_BYTES);
    private final ChatContext context;
    private final Admission admission;
    private final Map<UUID, Chat> byId = new ConcurrentHashMap<>();

    /** Newest first. There are several where a closed chat was followed by another, or identities differ. */
    private final Map<String, List<Chat>> byCallId = new ConcurrentHashMap<>();

    private volatile Function<Conversation, CompletableFuture<Briefing>> briefings =
            conversation -> CompletableFuture.failedFuture(new ConflictException("The node is not ready."));

    Chats(ChatContext context) {
        this.context = context;
        admission = new Admission(context);
    }

    void briefBy(Function<Conversation, CompletableFuture<Briefing>> source) {
        briefings = source;
    }

    /** Call for each conversation from the database, oldest first. */
    void restore(Unfinished unfinished) {
        restore(unfinished, null);
    }

    synchronized Chat restore(Unfinished unfinished, @Nullable Tenure tenure) {
        Conversation conversation = unfinished.conversation();
        if (conversation.transfer() != null && conversation.transfer().direction() == Transfer.Direction.IN) {
            all(conversation.origin().callId())
                    .filter(older -> older.conversation().isLeaving())
                    .forEach(Chat::wasTaken);
        }
        Chat chat = new Chat(context, conversation, tenure, null, admission.enqueue(conversation));
        chat.restore(unfinished);
        return add(chat);
    }

    /** Also one whose first change is not durable yet. */
    Optional<Chat> held(UUID id) {
        return Optional.ofNullable(byId.get(id));
    }

    Optional<Chat> find(UUID id) {
        return held(id).filter(Chat::isStored);
    }

    /** The one that a MESSAGE outside any dialog belongs to. A call with its Call Identifier takes no chat's place. */
    Optional<Chat> find(String callId, Caller caller) {
        Chat call = null;
        for (Chat chat : byCallId.getOrDefault(callId, List.of())) {
            Conversation held = chat.conversation();
            if (!chat.isFinished() && takes(held, caller)) {
                if (held.channel() != Channel.CALL) {
                    return Optional.of(chat);
                }
                call = call == null ? chat : call;
            }
        }
        return Optional.ofNullable(call);
    }

    static boolean takes(Conversation conversation, Caller caller) {
        return conversation.channel() != Channel.PEMEA
                && conversation.contact().caller().mayBe(caller);
    }

    /** Where a message of that chat goes, unless it has left this node. */
    @Override
    public Optional<Conversation.Origin> holder(String callId, Caller caller) {
        return find(callId, caller).map(Chat::conversation).flatMap(this::holder);
    }

    /** Whether the chat is here without being ours, so that a relay to another installation goes before it. */
    static boolean isGuest(Conversation held, Caller caller) {
        return held.handling().outcome() == Conversation.Outcome.RETURNED
                || (held.isArriving() && caller.path().isFromBorder());
    }

    /** Newest first. */
    Stream<Chat> all(String callId) {
        return byCallId.getOrDefault(callId, List.of()).stream().filter(chat -> !chat.isFinished());
    }

    Stream<Conversation> conversations() {
        return byId.values().stream().filter(Chat::isStored).map(Chat::conversation);
    }

    int waiting(String psap) {
        return admission.waiting(psap);
    }

    boolean hasRoom(String psap) {
        return admission.hasRoom(psap);
    }

    CompletableFuture<Conversation> act(UUID id, Function<Chat, CompletableFuture<Conversation>> action) {
        return find(id).map(action).orElseGet(() -> CompletableFuture.failedFuture(ConflictException.closed()));
    }

    @Override
    public void receive(EmergencyRequest request, Decision decision, Consumer<Receipt> answer) {
        receive(request, decision, answer, false);
    }

    /** @param again whether it has been answered {@link Receipt#MOVED}, and routing has found no other way */
    void receive(EmergencyRequest request, Decision decision, Consumer<Receipt> answer, boolean again) {
        bounded(request, answer, (message, reply) -> receive(message.routedBy(decision), decision, reply, again, null));
    }

    /** Empty where the call is not taken. Its INVITE is the first request that the result must get. */
    synchronized Optional<CallLeg.Events> ring(EmergencyRequest invite, Decision decision, CallLeg leg) {
        if (!admits(invite, decision)) {
            return Optional.empty();
        }
        Chat chat = add(Openings.of(UUID.randomUUID(), invite, decision, Channel.CALL, context.now()), leg);
        return Optional.of(attach(chat, decision));
    }

    /** @param decision absent for a call that has no INVITE of its own */
    private CallRecord attach(Chat chat, @Nullable Decision decision) {
        BiConsumer<Incoming, Consumer<Receipt>> deliver =
                (message, reply) -> chat.receive(message, reply, () -> reply.accept(Receipt.CHAT_CLOSED));
        CallRecord record = new CallConversation(
                chat,
                (request, answer) -> {
                    // The first request is never held back, since the conversation has its place in the queue already.
                    if (decision != null && !chat.isStored()) {
                        deliver.accept(Incoming.of(request).routedBy(decision), answer);
                    } else {
                        bounded(request, answer, deliver);
                    }
                },
                briefings);
        chat.control().ifPresent(control -> control.attach(record));
        return record;
    }

    CompletableFuture<Conversation> openRoom(EmergencyRequest request, Decision decision) {
        Incoming message = Incoming.of(request).routedBy(decision);
        Optional<Chat> room;
        synchronized (this) {
            room = all(request.callId())
                    .filter(chat -> chat.conversation().channel() == Channel.PEMEA
                            && chat.conversation().state() != State.CLOSED)
                    .findFirst()
                    .or(() -> open(request, decision, Channel.PEMEA));
        }
        CompletableFuture<Conversation> opened = new CompletableFuture<>();
        Runnable refuse =
                () -> opened.completeExceptionally(new ConflictException("The PSAP takes no further conversation."));
        room.ifPresentOrElse(
                chat -> chat.receive(
                        message,
                        receipt -> {
                            if (receipt == Receipt.ACCEPTED) {
                                opened.complete(chat.conversation());
                            } else {
                                opened.completeExceptionally(new IOException(receipt.reason()));
                            }
                        },
                        refuse),
                refuse);
        return opened;
    }

    /** A call that never came further than an outside ESRP. The same one again adds nothing. */
    void abandoned(String psap, AbandonedCall call) {
        abandoned(psap, call, callId -> false);
    }

    /** @param elsewhere whether another node has that Call Identifier */
    void abandoned(String psap, AbandonedCall call, Predicate<String> elsewhere) {
        String domain = context.settings().get(Keys.DOMAIN);
        EmergencyRequest invite = Openings.reported(
                call.invite(),
                Identifier.CALL.urn(Digests.fingerprint(call.toString()).substring(2), domain));
        Decision decision = new Decision(
                psap,
                RoutingStep.DIRECT,
                "An ESRP reported that the caller gave up before the call came here.",
                null,
                null);
        Findings findings = Incoming.of(invite).findings();
        synchronized (this) {
            if (elsewhere.test(invite.callId())
                    || all(invite.callId())
                            .anyMatch(known -> known.conversation().channel() == Channel.CALL)) {
                return;
            }
            Chat chat = add(opening(invite, decision, Channel.CALL), null);
            chat.watch(chat.change(draft -> {
                draft.learn(findings);
                draft.close(Conversation.Party.CALLER, Conversation.Outcome.ABANDONED);
            }));
        }
    }

    /** Opens a conversation whose history comes before any message that finds it. */
    synchronized CompletableFuture<Chat> adopt(
            Conversation conversation, @Nullable CallControl call, Consumer<Draft> history) {
        Chat chat = add(conversation, call);
        // Within the first turn: the seat knows its conversation before it dials, and adds nothing before the history.
        return chat.change(history.andThen(draft -> attach(chat, null))).thenApply(stored -> chat);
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

    private Chat add(Conversation conversation, @Nullable CallLeg leg) {
        return add(new Chat(
                context, conversation, context.tenancy().get().newTenure(), leg, admission.enqueue(conversation)));
    }

    private synchronized Chat add(Chat chat) {
        Conversation conversation = chat.conversation();
        byId.put(conversation.id(), chat);
        byCallId.merge(
                conversation.origin().callId(),
                List.of(chat),
                (older, newer) -> Stream.concat(newer.stream(), older.stream()).toList());
        return chat;
    }

    private void bounded(
            EmergencyRequest request, Consumer<Receipt> answer, BiConsumer<Incoming, Consumer<Receipt>> deliver) {
        int size = request.body().whole().size();
        int held = size < LARGE ? 0 : size;
        Incoming message = Incoming.of(request);
        if (held > 0 && !largeBytes.tryAcquire(held)) {
            answer.accept(Receipt.NOT_STORED);
            return;
        }
        deliver.accept(message, receipt -> {
            largeBytes.release(held);
            answer.accept(receipt);
        });
    }

    /** @param spent the chat that has turned the message down */
    private void receive(
            Incoming message, Decision decision, Consumer<Receipt> answer, boolean again, @Nullable Chat spent) {
        EmergencyRequest request = message.request();
        Optional<Chat> chat;
        Receipt otherwise = Receipt.refusing(request);
        synchronized (this) {
            chat = find(request.callId(), request.caller()).filter(found -> !found.equals(spent));
            Conversation left =
                    spent == null || !spent.conversation().handling().hasMoved() ? null : spent.conversation();
            if (chat.isEmpty() && left == null) {
                chat = open(request, decision, Openings.channel(message));
            } else if (chat.isEmpty() && left != null) {
                Optional<Decision> here = holder(left)
                        .map(origin -> new Decision(origin.psap(), origin.step(), origin.explanation(), null, null))
                        .or(() -> Optional.of(decision).filter(any -> again));
                if (here.isPresent() && message.isEntry()) {
                    chat = open(request, here.get(), Openings.channel(message));
                } else {
                    otherwise = here.isPresent() ? Receipt.ACCEPTED : Receipt.MOVED;
                }
            }
        }
        if (chat.isPresent()) {
            Chat next = chat.get();
            next.receive(message, answer, () -> receive(message, decision, answer, again, next));
        } else {
            answer.accept(otherwise);
        }
    }

    Optional<Conversation.Origin> holder(Conversation conversation) {
        Conversation.Origin origin = conversation.origin();
        if (!conversation.handling().hasMoved()) {
            return Optional.of(origin);
        }
        String why = "Redirected here by " + context.psaps().get(origin.psap()).name() + ".";
        return Optional.ofNullable(conversation.transfer())
                .map(transfer -> transfer.peer().id())
                .filter(context.psaps()::isLocal)
                .map(psap -> origin.at(psap, why, context.now()));
    }

    private Optional<Chat> open(EmergencyRequest request, Decision decision, Channel channel) {
        return admits(request, decision)
                ? Optional.of(add(opening(request, decision, channel), null))
                : Optional.empty();
    }

    private Conversation opening(EmergencyRequest request, Decision decision, Channel channel) {
        return Openings.of(context.tenancy().get().nextId(request.callId()), request, decision, channel, context.now());
    }

    private boolean admits(EmergencyRequest request, Decision decision) {
        return admission.admits(
                request,
                decision.destination(),
                () -> find(request.callId(), request.caller()).isPresent());
    }

    synchronized void remove(Chat chat) {
        byId.remove(chat.conversation().id(), chat);
        byCallId.computeIfPresent(chat.conversation().origin().callId(), (callId, chats) -> {
            List<Chat> rest =
                    chats.stream().filter(other -> !other.equals(chat)).toList();
            return rest.isEmpty() ? null : rest;
        });
    }
}
