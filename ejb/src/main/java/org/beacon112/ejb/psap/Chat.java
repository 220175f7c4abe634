package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.Channel;
import org.beacon112.persistence.psap.Conversation.Outcome;
import org.beacon112.persistence.psap.Conversation.Party;
import org.beacon112.persistence.psap.FencedException;
import org.beacon112.persistence.psap.Tenure;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.persistence.psap.Unfinished;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.settings.PsapKeys;
import org.jspecify.annotations.Nullable;

/**
 * The PSAP's side of one conversation, of any channel. Every event takes its turn, drafts a change, and has an effect
 * only once that change is durable.
 */
final class Chat {
    /** How long a closed chat still takes late messages and delivers its last, and a silent caller is still tried. */
    static final Duration LINGER = Duration.ofMinutes(10);

    private static final Logger LOG = Logger.getLogger(Chat.class.getName());

    private final ChatContext context;
    private final Turns turns = new Turns();
    private final Ledger ledger;
    private final Sender sender;
    private final Hearing hearing;
    private final Enquiry enquiry;
    private final Handover handover;
    private final @Nullable Call call;

    private final Backlog found = new Backlog();

    private volatile boolean finished;
    private volatile boolean lost;

    /**
     * @param leg absent but for a call that is on the line
     * @param leftQueue runs once, when the conversation stops waiting
     */
    Chat(
            ChatContext context,
            Conversation conversation,
            @Nullable Tenure tenure,
            @Nullable CallLeg leg,
            Runnable leftQueue) {
        this.context = context;
        call = leg == null ? null : new Call(leg, context.settings().get(PsapKeys.RINGING_TIME));
        ledger = new Ledger(context, conversation, tenure, leftQueue);
        sender = new Sender(context, call == null ? context.link() : call.link(), this::inTurn, this::disowned);
        handover = new Handover(context, ledger, sender.outbox(), this::inTurn);
        hearing = new Hearing(context, ledger, sender);
        enquiry = new Enquiry(context, result -> inTurn(() -> found.add(result)));
    }

    /** Call before any event, for a conversation that is in the database. */
    void restore(Unfinished unfinished) {
        ledger.restore(unfinished);
        unfinished.undelivered().forEach(sender.outbox()::stored);
        handover.restore();
    }

    Conversation conversation() {
        return ledger.conversation();
    }

    Attendant attendant() {
        return new Attendant(this, context, ledger, sender);
    }

    Optional<CallControl> control() {
        return Optional.ofNullable(call).flatMap(Call::control);
    }

    /** Adds what a call's media have brought, unless the transcript is full; also once the call has ended. */
    void enter(Consumer<Draft> entry) {
        inTurn(() -> found.add(ledger.isFull() ? draft -> {} : entry));
    }

    /** False until its first message is durable. */
    boolean isStored() {
        return ledger.isStored();
    }

    /** Whether nothing more will happen in it. */
    boolean isFinished() {
        return finished;
    }

    /**
     * @param answer gets the receipt, before anything is sent to the caller
     * @param reopen runs instead where the message needs another conversation
     */
    void receive(Incoming message, Consumer<Receipt> answer, Runnable reopen) {
        AtomicBoolean answered = new AtomicBoolean();
        watch(turns.take(() -> {
                    requireTenure();
                    handover.observe(message);
                    if (handover.isFrozen()) {
                        answered.set(handover.park(() -> receive(message, answer, reopen)));
                        return advance();
                    }
                    return dispatch(message).thenAccept(receipt -> {
                        answered.set(true);
                        receipt.ifPresentOrElse(answer, reopen);
                        act();
                    });
                })
                .whenComplete((done, failure) -> {
                    if (!answered.get()) {
                        answer.accept(lost ? Receipt.TAKEN : Receipt.NOT_STORED);
                    }
                }));
    }

    /** Makes a change that comes in no request: the first of a new conversation, or any of an open one. */
    CompletableFuture<Conversation> change(Consumer<Draft> action) {
        return turns.take(() -> {
            requireTenure();
            if (finished || !ledger.isOpen()) {
                throw ConflictException.closed();
            }
            Draft draft = ledger.draft();
            action.accept(draft);
            return commit(draft).thenApply(done -> {
                act();
                return conversation();
            });
        });
    }

    /** For a chat that was taken up from a snapshot which lacked these entries. */
    void learn(List<String> storedFingerprints) {
        inTurn(() -> ledger.learn(storedFingerprints));
    }

    /** Adds entries that were acknowledged earlier, also when it is closed. */
    CompletableFuture<Void> amend(Consumer<Draft> entries) {
        return turns.takeRegardless(() -> {
            requireTenure();
            Draft draft = ledger.draft();
            entries.accept(draft);
            return commit(draft);
        });
    }

    /** Completes when the chat has moved, or is active here again. */
    CompletableFuture<Conversation> move(Transfer.Kind kind, Transferee to, @Nullable String reason) {
        AtomicReference<CompletableFuture<Conversation>> over = new AtomicReference<>();
        return change(draft -> over.set(handover.begin(kind, to, reason, draft)))
                .thenCompose(begun -> requireNonNull(over.get()));
    }

    /** Closes a chat that its transferor has kept. */
    void giveBack() {
        inTurn(handover::giveBack);
    }

    /** Call before any event, where a restart finds the chat at another PSAP of this node already. */
    void wasTaken() {
        handover.taken();
    }

    /** Tells the desks of it again, also when it is closed. */
    void touch() {
        watch(amend(Draft::touch));
    }

    /** Absent where the node is alone. */
    @Nullable
    Tenure tenure() {
        return ledger.tenure();
    }

    /** Whether another node has taken it, so that nothing more can be stored here. */
    boolean isLost() {
        return lost;
    }

    void lose() {
        lost = true;
        watch(turns.takeRegardless(() -> {
            ledger.leaveQueue();
            enquiry.end();
            handover.abandon();
            return completedFuture(null);
        }));
    }

    /** Call about once a second. */
    void tick() {
        if (turns.isIdle()) {
            watch(turns.take(this::advance));
        }
    }

    /** Runs a step that must not be lost, and then whatever follows from it. */
    void inTurn(Runnable step) {
        watch(turns.takeRegardless(() -> {
            step.run();
            return advance();
        }));
    }

    private CompletableFuture<Optional<Receipt>> dispatch(Incoming message) {
        boolean opening = !ledger.isStored();
        Draft draft = ledger.draft();
        Optional<Receipt> receipt = Optional.of(Receipt.ACCEPTED);
        if (opening && finished) {
            return completedFuture(Optional.empty());
        } else if (opening) {
            hearing.whenNew(message, draft);
            if (call != null && conversation().origin().test()) {
                call.answerTest(hearing.testAnswer(message));
            }
        } else if (handover.isForCaller(message) && !conversation().handling().hasMoved()) {
            return completedFuture(Optional.of(Receipt.NOT_YOURS));
        } else if (ledger.isOpen()) {
            receipt = Optional.of(hearing.whenOpen(message, draft));
            handover.confirm(draft);
        } else {
            return completedFuture(hearing.whenClosed(message));
        }
        Optional<Receipt> result = receipt;
        return commit(draft).thenApply(done -> {
            if (ledger.isOpen()) {
                enquiry.follow(message, opening);
                if (opening && message.type() == MessageType.START) {
                    context.moves()
                            .redirection()
                            .apply(conversation())
                            .ifPresent(to -> watch(move(Transfer.Kind.REDIRECT, to, "By rule.")));
                }
            }
            return result;
        });
    }

    /** Only a PSAP on the present way to the caller can say so, and not the caller. */
    private void disowned(ReturnPath by) {
        if (!by.isFromBorder() && by.equals(conversation().contact().caller().path())) {
            handover.giveBack();
        }
    }

    /** What time, the caller's responses and the enquiry bring about. */
    private CompletableFuture<Void> advance() {
        if (!ledger.isStored() || lost) {
            return completedFuture(null);
        }
        Instant now = context.now();
        Draft draft = ledger.draft();
        found.applyTo(draft);
        if (ledger.isOpen()) {
            settleOpen(draft, now);
        }
        handover.settle(draft);
        Instant closedAt = conversation().handling().closedAt();
        boolean lingered = closedAt != null && now.isAfter(closedAt.plus(LINGER));
        if (lingered || isCallerGone()) {
            sender.outbox().giveUp();
        }
        finished = lingered && sender.outbox().isEmpty();
        act();
        sender.outbox().settle(draft, now, isPaused());
        return commit(draft).thenRun(() -> {
            found.clear();
            act();
        });
    }

    private void settleOpen(Draft draft, Instant now) {
        hearing.settle(draft);
        enquiry.tick();
        if (call != null) {
            call.settle(conversation(), draft, now);
        } else if (conversation().channel() == Channel.CALL) {
            draft.close(Party.SYSTEM, Outcome.INTERRUPTED);
        }
    }

    /** Does what the durable state calls for. */
    private void act() {
        if (!ledger.isStored() || lost) {
            return;
        }
        if (call != null) {
            call.signal(conversation(), context.now());
        }
        if (maySend()) {
            sender.sendDue(conversation());
        }
        handover.act();
        if (ledger.isOpen()) {
            enquiry.follow(conversation().contact().caller());
        } else {
            enquiry.end();
        }
    }

    private CompletableFuture<Void> commit(Draft draft) {
        Consumer<Change> effect = sender::stored;
        return ledger.commit(draft, call == null ? effect : effect.andThen(call::stored))
                .whenComplete((done, failure) -> {
                    if (failure != null && FencedException.in(failure)) {
                        if (!isOnTheLine()) {
                            lost = true;
                        }
                        context.tenancy().get().doubt(conversation());
                    }
                    if (!ledger.isStored()) {
                        finished = true;
                        ledger.leaveQueue();
                    }
                });
    }

    private void requireTenure() {
        if (lost) {
            throw new FencedException();
        }
    }

    boolean isOnTheLine() {
        return call != null && !call.isOver();
    }

    boolean maySend() {
        return !handover.isFrozen() && !isCallerGone() && !isPaused();
    }

    private boolean isCallerGone() {
        return conversation().handling().closedBy() == Party.CALLER
                || (conversation().channel() == Channel.CALL && (call == null || !ledger.isOpen()));
    }

    /** A UDP source address may be forged, and must not be sent to for ever. A dialog has proved it. */
    private boolean isPaused() {
        return hearing.isQuietFor(LINGER)
                && conversation().channel() != Channel.CALL
                && conversation().channel() != Channel.PEMEA
                && conversation().contact().caller().path().transport().equals("UDP");
    }

    /** For steps that no one waits for. The next tick makes up for one that fails. */
    @SuppressWarnings("FutureReturnValueIgnored") // the failure is logged here
    void watch(CompletableFuture<?> step) {
        step.exceptionally(failure -> {
            LOG.log(
                    FencedException.in(failure) ? Level.FINE : Level.WARNING,
                    "A step of conversation " + conversation().id() + " failed: " + Failures.kind(failure));
            return null;
        });
    }
}
