package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.Outcome;
import org.beacon112.persistence.psap.Conversation.Party;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Message.Delivery;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.persistence.psap.Transfer.Stage;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.settings.Key;
import org.beacon112.settings.PsapKeys;
import org.jspecify.annotations.Nullable;

/**
 * Hands one chat to another PSAP, or takes it up again (TS 103 698, 6.2.6, 6.2.7 and 6.3). Not thread-safe.
 *
 * <p>The standard has no step that settles who owns the chat when an execution's response is lost. Here the transferor
 * does: the transferee's messages pass through it, and it lets none pass unless it has given the chat up.
 */
final class Handover {
    /** How long the caller's app has to acknowledge the 266 before the transfer goes on without that. */
    static final Duration NOTICE_TIME = Duration.ofSeconds(3);

    /** Longer than a call taker has to accept. */
    static final Duration NEGOTIATION_TIME = Takeovers.OFFER_TIME.plusSeconds(10);

    private static final int MAX_PARKED = 256;

    private static final class Attempt {
        private final CompletableFuture<Conversation> over = new CompletableFuture<>();
        private final @Nullable Transferee to;
        private Instant deadline = Instant.MAX;
        private Instant noticeGiven = Instant.MIN;
        private boolean asked;
        private boolean agreed;
        private boolean executing;
        private boolean noticeUnanswered;
        private boolean taken;
        private @Nullable String fault;

        /** @param to absent for an attempt that a restart has cut short */
        Attempt(@Nullable Transferee to) {
            this.to = to;
        }
    }

    private final ChatContext context;
    private final Ledger ledger;
    private final Outbox outbox;
    private final Executor inTurn;
    private final List<Runnable> parked = new ArrayList<>();
    private boolean returned;
    private Attempt attempt = new Attempt(null);

    Handover(ChatContext context, Ledger ledger, Outbox outbox, Executor inTurn) {
        this.context = context;
        this.ledger = ledger;
        this.outbox = outbox;
        this.inTurn = inTurn;
        attempt.fault = "The node was restarted meanwhile.";
    }

    /** The result completes when the chat has moved, or is active here again. */
    CompletableFuture<Conversation> begin(Transfer.Kind kind, Transferee to, @Nullable String reason, Draft draft) {
        Conversation conversation = ledger.conversation();
        if (conversation.channel() == Conversation.Channel.PEMEA) {
            throw new ConflictException("A room cannot be moved to another PSAP.");
        }
        if (isUnderWay() || conversation.isArriving()) {
            throw new ConflictException("Another transfer of this conversation is under way.");
        }
        attempt = new Attempt(to);
        Transfer transfer = new Transfer(kind, Transfer.Direction.OUT, to.peer(), Stage.NEGOTIATING, reason, null);
        if (isByApp(transfer)) {
            attempt.deadline = context.now().plus(NOTICE_TIME).plus(expiry());
            draft.transfer(transfer.at(Stage.EXECUTING));
            draft.say(Message.Kind.STOP_REDIRECT, text(PsapKeys.LEAVING_TEXT, transfer));
        } else {
            draft.transfer(transfer);
        }
        return attempt.over;
    }

    /** What a chat had withdrawn as it left stays so: a late 266 would stall the app at its new PSAP. */
    void restore() {
        Conversation.Handling handling = ledger.conversation().handling();
        if (handling.outcome() == Outcome.RETURNED) {
            outbox.withdraw(message -> true);
        } else if (handling.hasMoved()) {
            outbox.withdraw(message -> message.kind() != Message.Kind.START_TRANSFER);
        }
    }

    /** For a restart that finds the chat at another PSAP of this node already. */
    void taken() {
        attempt.taken = true;
    }

    /** Whether the history has left, so that nothing may be added to it or sent. */
    boolean isFrozen() {
        return isUnderWay() && (attempt.executing || attempt.taken);
    }

    /** Whether the message is another PSAP's, on its way to the caller. */
    boolean isForCaller(Incoming message) {
        return ledger.conversation().transfer() != null
                && !message.request().caller().path().isFromBorder()
                && message.request().headers().first("Reply-To").isPresent()
                && !message.request()
                        .caller()
                        .uri()
                        .equals(ledger.conversation().contact().caller().uri());
    }

    /** The app's 273, or the transferee's first message, proves what a lost response did not tell. */
    void observe(Incoming message) {
        Conversation conversation = ledger.conversation();
        if (!conversation.isLeaving()) {
            return;
        }
        attempt.taken |= isByApp(requireNonNull(conversation.transfer()))
                ? message.type() == MessageType.START_REDIRECT
                : attempt.executing
                        && isForCaller(message)
                        && Incoming.number(message.request().chat().messageId())
                                .equals(Optional.of(
                                        conversation.tally().extent().lastMessageId() + 1));
    }

    /** Runs it when the owner is settled. False if too many wait. */
    boolean park(Runnable again) {
        return parked.size() < MAX_PARKED && parked.add(again);
    }

    /** Another node has the chat now, and settles what is under way as a restart would. */
    void abandon() {
        attempt.over.completeExceptionally(new ConflictException("The conversation has moved to another node."));
        releaseParked();
    }

    /** The transferor has kept the chat. */
    void giveBack() {
        returned = ledger.conversation().transfer() != null;
    }

    /**
     * The caller's own word, or its answer to the 265, shows that the transferor has let the chat go. One that has come
     * back reaches its caller as it did before, and no longer through the transferor.
     */
    void confirm(Draft draft) {
        if (ledger.conversation().isArriving()) {
            draft.transfer(requireNonNull(ledger.conversation().transfer()).at(Stage.DONE));
            context.moves().relayed().apply(ledger.conversation()).ifPresent(draft::reachBy);
        }
    }

    /** Drafts the next stage. */
    void settle(Draft draft) {
        Transfer transfer = ledger.conversation().transfer();
        if (returned && transfer != null && ledger.isOpen()) {
            outbox.withdraw(message -> true);
            draft.transfer(transfer.failed(transfer.peer().name() + " has kept the chat."));
            draft.close(Party.SYSTEM, Outcome.RETURNED);
            return;
        }
        if (outbox.delivery(Message.Kind.START_TRANSFER).equals(Optional.of(Delivery.DELIVERED))) {
            confirm(draft);
        }
        if (transfer == null || !isUnderWay()) {
            return;
        }
        if (isByApp(transfer)) {
            attempt.taken |= outbox.delivery(Message.Kind.STOP_REDIRECT).equals(Optional.of(Delivery.DELIVERED));
        }
        if (!ledger.isOpen()) {
            draft.transfer(transfer.failed("The conversation was closed meanwhile."));
        } else if (attempt.taken) {
            whenTaken(transfer, draft);
        } else if (attempt.fault != null || context.now().isAfter(attempt.deadline)) {
            String silent =
                    isByApp(transfer) ? "The caller's app" : transfer.peer().name();
            attempt.fault = requireNonNullElse(attempt.fault, silent + " did not answer in time.");
            whenFailed(transfer.failed(attempt.fault), draft);
        } else if (transfer.stage() == Stage.NEGOTIATING && attempt.agreed) {
            whenAgreed(transfer, draft);
        }
    }

    /** Does what the durable stage calls for. */
    void act() {
        Conversation conversation = ledger.conversation();
        Transfer transfer = conversation.transfer();
        Attempt current = attempt;
        if (transfer == null || !isUnderWay()) {
            if (transfer != null
                    && ledger.isOpen()
                    && !conversation.isArriving()
                    && context.moves().relayed().apply(conversation).isPresent()) {
                announce(conversation.origin().psap());
            }
            current.over.complete(conversation);
            releaseParked();
        } else if (current.to == null || current.fault != null || !ledger.isOpen() || isByApp(transfer)) {
            return;
        } else if (!current.asked) {
            current.asked = true;
            current.deadline = context.now().plus(current.to.patience());
            follow(current.to.negotiate(conversation, transfer.reason()), current, () -> current.agreed = true);
        } else if (conversation.isLeaving() && !current.executing && (outbox.isEmpty() || isNoticeOver())) {
            current.executing = true;
            current.noticeUnanswered =
                    outbox.delivery(Message.Kind.STOP_TRANSFER).isPresent();
            // A PSAP of this node answers for certain, and may have the chat by then.
            current.deadline = current.to.nextHop().isPresent() ? context.now().plus(expiry()) : Instant.MAX;
            follow(current.to.execute(conversation, expiry()), current, () -> current.taken = true);
        }
    }

    private void whenAgreed(Transfer transfer, Draft draft) {
        attempt.noticeGiven = context.now();
        draft.transfer(transfer.at(Stage.EXECUTING));
        if (Envelopes.isStandard(ledger.conversation())) {
            draft.say(Message.Kind.STOP_TRANSFER, text(PsapKeys.LEAVING_TEXT, transfer));
        } else if (Optional.ofNullable(attempt.to)
                .flatMap(Transferee::seat)
                .filter(CallControl::hasText)
                .isPresent()) {
            // A caller who reads may not hear that the call is ringing elsewhere.
            draft.say(Message.Kind.TEXT, text(PsapKeys.LEAVING_TEXT, transfer));
        }
    }

    private void whenTaken(Transfer transfer, Draft draft) {
        Optional.ofNullable(attempt.to).flatMap(Transferee::nextHop).ifPresent(this::announce);
        outbox.withdraw(message -> true);
        draft.transfer(transfer.at(Stage.DONE));
        draft.close(Party.SYSTEM, transfer.kind() == Transfer.Kind.REDIRECT ? Outcome.REDIRECTED : Outcome.TRANSFERRED);
        ReturnPath path = ledger.conversation().contact().caller().path();
        if (attempt.noticeUnanswered && (path.transport().equals("UDP") || !path.isFromBorder())) {
            // A retransmission of the 266 may overtake the new owner's 265, and would stall the app for good.
            draft.say(Message.Kind.START_TRANSFER, "");
        }
    }

    private void whenFailed(Transfer failed, Draft draft) {
        Conversation conversation = ledger.conversation();
        draft.transfer(failed);
        if (!conversation.isLeaving()) {
            return;
        }
        outbox.withdraw(message -> message.kind().stalls());
        if (Envelopes.isStandard(conversation)) {
            draft.say(
                    isByApp(failed) ? Message.Kind.START : Message.Kind.START_TRANSFER,
                    text(PsapKeys.STAYING_TEXT, failed));
        } else {
            // That id may be in use at the transferee, and must not pass for the proof of a later attempt.
            draft.continueAfter(conversation.tally().extent().lastMessageId() + 1);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a failure ends the attempt
    private void follow(CompletableFuture<?> step, Attempt of, Runnable success) {
        step.whenComplete((result, failure) -> inTurn.execute(() -> {
            if (failure == null) {
                success.run();
            } else {
                of.fault = ConflictException.in(failure)
                        .map(Throwable::getMessage)
                        .orElse("The transfer broke: " + Failures.kind(failure));
            }
        }));
    }

    private boolean isUnderWay() {
        Transfer transfer = ledger.conversation().transfer();
        return transfer != null
                && transfer.direction() == Transfer.Direction.OUT
                && (transfer.stage() == Stage.NEGOTIATING || transfer.stage() == Stage.EXECUTING);
    }

    private boolean isNoticeOver() {
        return !context.now().isBefore(attempt.noticeGiven.plus(NOTICE_TIME));
    }

    /** Only an app of the standard's spelling starts again elsewhere. Any other is redirected as it is transferred. */
    private boolean isByApp(Transfer transfer) {
        return transfer.kind() == Transfer.Kind.REDIRECT && Envelopes.isStandard(ledger.conversation());
    }

    private void announce(String nextHop) {
        Conversation conversation = ledger.conversation();
        context.moves()
                .announce()
                .accept(new ChatMoved(
                        conversation.origin().callId(), conversation.contact().caller(), nextHop));
    }

    private String text(Key<String> key, Transfer transfer) {
        return context.psaps()
                .text(key, ledger.conversation().origin().psap())
                .replace("{other}", transfer.peer().name());
    }

    private Duration expiry() {
        return context.settings().get(PsapKeys.EXECUTION_EXPIRY);
    }

    private void releaseParked() {
        List<Runnable> waiting = List.copyOf(parked);
        parked.clear();
        waiting.forEach(Runnable::run);
    }
}
