package org.beacon112.ejb.psap;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.node.Digests;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.Party;
import org.beacon112.persistence.psap.Conversation.Presence;
import org.beacon112.persistence.psap.Conversation.State;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Unfinished;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.settings.Keys;
import org.jspecify.annotations.Nullable;

/**
 * The PSAP's side of one chat (TS 103 698, 6.2.2 to 6.2.5). Every event takes its turn, drafts a change, and has an
 * effect only once that change is durable.
 */
final class Chat {
    /** How long a closed chat still takes late messages and delivers its last, and a silent caller is still tried. */
    static final Duration LINGER = Duration.ofMinutes(10);

    /** A transcript is read whole, so one caller must not be able to fill the heap with it. */
    static final int MAX_CHARACTERS = 4_000_000;

    static final int MAX_MESSAGES = 10_000;

    private static final Logger LOG = Logger.getLogger(Chat.class.getName());

    private final ChatContext context;
    private final Runnable leftQueue;
    private final Turns turns = new Turns();
    private final Outbox outbox = new Outbox();
    private final Set<String> fingerprints = new HashSet<>();
    private long characters;
    private volatile Conversation conversation;
    private volatile boolean stored;
    private volatile boolean finished;

    /** When the caller was last heard or, if later, when this node took the chat up. */
    private Instant quietSince;

    private Instant lastHeartbeat;

    /** @param leftQueue runs once, when the chat stops waiting */
    Chat(ChatContext context, Conversation conversation, Runnable leftQueue) {
        this.context = context;
        this.conversation = conversation;
        this.leftQueue = leftQueue;
        quietSince = context.now();
        lastHeartbeat = quietSince;
    }

    /** Call before any event, for a conversation that is in the database. */
    void restore(Unfinished unfinished) {
        stored = true;
        fingerprints.addAll(unfinished.fingerprints());
        characters = unfinished.characters();
        unfinished.undelivered().forEach(outbox::stored);
    }

    Conversation conversation() {
        return conversation;
    }

    /** False until its first message is durable. */
    boolean isStored() {
        return stored;
    }

    /** Whether nothing more will happen in it. */
    boolean isFinished() {
        return finished;
    }

    /**
     * @param answer gets the receipt, before anything is sent to the caller
     * @param reopen runs instead where the message needs a new conversation
     */
    void receive(Incoming message, Consumer<Receipt> answer, Runnable reopen) {
        AtomicBoolean answered = new AtomicBoolean();
        watch(turns.take(() -> dispatch(message).thenAccept(receipt -> {
                    answered.set(true);
                    receipt.ifPresentOrElse(answer, reopen);
                    sendDue();
                }))
                .whenComplete((done, failure) -> {
                    if (!answered.get()) {
                        answer.accept(Receipt.NOT_STORED);
                    }
                }));
    }

    CompletableFuture<Conversation> answer(String taker) {
        return byTaker(draft -> {
            if (conversation.state() == State.WAITING) {
                draft.answer(taker);
            } else if (!taker.equals(conversation.handling().taker())) {
                throw new ConflictException("The conversation was answered by "
                        + conversation.handling().taker() + ".");
            }
        });
    }

    /** A reply also answers a waiting chat. One whose key has been seen is not sent again. */
    CompletableFuture<Conversation> reply(String taker, String text, @Nullable String key) {
        String fingerprint = key == null ? null : Digests.fingerprint("reply\n" + key + "\n" + text);
        return byTaker(draft -> {
            if (conversation.state() == State.WAITING) {
                draft.answer(taker);
            }
            if (!fingerprints.contains(fingerprint)) {
                draft.say(Message.Kind.TEXT, text, taker, fingerprint);
            }
        });
    }

    CompletableFuture<Conversation> close() {
        return byTaker(draft -> {
            draft.say(Message.Kind.STOP, psap().farewell(), null, null);
            draft.close(Party.TAKER);
        });
    }

    /** Call about once a second. */
    void tick() {
        if (turns.isIdle()) {
            watch(turns.take(this::advance));
        }
    }

    private CompletableFuture<Optional<Receipt>> dispatch(Incoming message) {
        if (!stored) {
            return finished ? completedFuture(Optional.empty()) : whenNew(message);
        }
        return conversation.state() == State.CLOSED ? completedFuture(whenClosed(message)) : whenOpen(message);
    }

    private CompletableFuture<Optional<Receipt>> whenNew(Incoming message) {
        Draft draft = hear(message);
        draft.receive(message);
        if (conversation.origin().test()) {
            draft.say(Message.Kind.STOP, testAnswer(message.request()), null, null);
            draft.close(Party.SYSTEM);
        } else if (message.type().isStop()) {
            draft.close(Party.CALLER);
        } else {
            draft.say(Message.Kind.START, psap().greeting(), null, null);
        }
        return accept(draft).whenComplete((receipt, failure) -> {
            if (!stored) {
                finished = true;
                leftQueue.run();
            }
        });
    }

    private CompletableFuture<Optional<Receipt>> whenOpen(Incoming message) {
        boolean repeated = fingerprints.contains(message.fingerprint());
        Draft draft = repeated ? hearAgain(message) : hear(message);
        if (message.isEntry() && !repeated) {
            if (conversation.tally().received() >= MAX_MESSAGES || characters >= MAX_CHARACTERS) {
                return completedFuture(Optional.of(Receipt.TRANSCRIPT_FULL));
            }
            draft.receive(message);
        }
        if (message.type().isStop()) {
            draft.close(Party.CALLER);
        }
        return accept(draft);
    }

    /** Words that crossed our stop are not lost: they open a new conversation at the same PSAP. */
    private Optional<Receipt> whenClosed(Incoming message) {
        if (fingerprints.contains(message.fingerprint()) || message.type().isStop()) {
            return Optional.of(Receipt.ACCEPTED);
        }
        boolean ofTest = conversation.origin().test() && message.request().service() == null;
        return message.isEntry() && !ofTest ? Optional.empty() : Optional.of(Receipt.CHAT_CLOSED);
    }

    private Draft hear(Incoming message) {
        Draft draft = hearAgain(message);
        message.request().place().ifPresent(draft::locate);
        return draft;
    }

    /** A repeated message tells how to reach the caller now, but its location is an old one. */
    private Draft hearAgain(Incoming message) {
        Caller caller = message.request().caller();
        quietSince = context.now();
        outbox.callerHeard(!caller.path().equals(conversation.contact().caller().path()), quietSince);
        Draft draft = new Draft(conversation, quietSince);
        draft.heard(caller, message.type() == MessageType.HEARTBEAT_INACTIVE ? Presence.INACTIVE : Presence.PRESENT);
        return draft;
    }

    /** TS 103 698, 6.1.2.10. */
    private String testAnswer(EmergencyRequest request) {
        return psap().name() + "\r\n" + request.serviceOrSos() + "\r\n"
                + request.place().map(Location::describe).orElse("No location was received.");
    }

    private CompletableFuture<Conversation> byTaker(Consumer<Draft> action) {
        return turns.take(() -> {
            if (conversation.state() == State.CLOSED) {
                throw ConflictException.closed();
            }
            Draft draft = new Draft(conversation, context.now());
            action.accept(draft);
            return commit(draft).thenApply(done -> {
                sendDue();
                return conversation;
            });
        });
    }

    /** What time and the caller's responses bring about. */
    private CompletableFuture<Void> advance() {
        if (!stored) {
            return completedFuture(null);
        }
        Instant now = context.now();
        Draft draft = new Draft(conversation, now);
        Instant closedAt = conversation.handling().closedAt();
        if (closedAt == null && isQuietFor(context.settings().get(Keys.SILENT_AFTER))) {
            draft.fellSilent();
        }
        boolean lingered = closedAt != null && now.isAfter(closedAt.plus(LINGER));
        if (lingered || conversation.handling().closedBy() == Party.CALLER) {
            outbox.giveUp();
        }
        finished = lingered && outbox.isEmpty();
        sendDue();
        outbox.settle(draft, now, isPaused());
        return commit(draft);
    }

    private void sendDue() {
        Instant now = context.now();
        boolean open = conversation.state() != State.CLOSED;
        if (!stored || conversation.handling().closedBy() == Party.CALLER || isPaused()) {
            return;
        }
        outbox.next(now)
                .ifPresent(attempt -> context.link()
                        .send(
                                context.outgoing(conversation, attempt.message()),
                                status -> watch(turns.takeRegardless(() -> {
                                    outbox.answered(attempt, status, context.now());
                                    return advance();
                                }))));
        Duration interval = context.settings().get(Keys.HEARTBEAT_INTERVAL);
        if (open && conversation.origin().lmpe() && outbox.isEmpty() && !now.isBefore(lastHeartbeat.plus(interval))) {
            lastHeartbeat = now;
            context.link().send(context.outgoing(conversation, null), status -> {});
        }
    }

    private CompletableFuture<Optional<Receipt>> accept(Draft draft) {
        return commit(draft).thenApply(done -> Optional.of(Receipt.ACCEPTED));
    }

    private CompletableFuture<Void> commit(Draft draft) {
        if (draft.isEmpty()) {
            return completedFuture(null);
        }
        Change change = draft.change();
        CompletableFuture<Void> durable =
                draft.needsStoring() ? context.journal().apply(change) : completedFuture(null);
        return durable.thenRun(() -> {
            if (conversation.state() == State.WAITING && change.conversation().state() != State.WAITING) {
                leftQueue.run();
            }
            conversation = change.conversation();
            stored = true;
            change.added().forEach(this::remember);
            change.redelivered().forEach(outbox::stored);
            context.listener().accept(conversation);
        });
    }

    private void remember(Message message) {
        if (message.fingerprint() != null) {
            fingerprints.add(message.fingerprint());
            characters += message.text().length();
        }
        if (message instanceof Message.Out out) {
            outbox.stored(out);
        }
    }

    private boolean isQuietFor(Duration time) {
        return !context.now().isBefore(quietSince.plus(time));
    }

    /** A UDP source address may be forged, and must not be sent to for ever. */
    private boolean isPaused() {
        return isQuietFor(LINGER)
                && conversation.contact().caller().path().transport().equals("UDP");
    }

    private LocalPsap psap() {
        return context.psaps().get(conversation.origin().psap());
    }

    /** For steps that no one waits for. The next tick makes up for one that fails. */
    @SuppressWarnings("FutureReturnValueIgnored") // the failure is logged here
    private void watch(CompletableFuture<?> step) {
        step.exceptionally(failure -> {
            LOG.warning("A step of conversation " + conversation.id() + " failed: " + Failures.kind(failure));
            return null;
        });
    }
}
