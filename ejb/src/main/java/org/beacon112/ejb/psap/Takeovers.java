package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.State;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.settings.PsapKeys;
import org.jspecify.annotations.Nullable;

/** The transferee's side of the Chat Transfer service (TS 103 698, 6.3). A refusal is a {@link ConflictException}. */
final class Takeovers {
    /** How long the call takers have to accept. */
    static final Duration OFFER_TIME = Duration.ofSeconds(25);

    private static final int MAX_OPEN = 10_000;

    /** How long after its expiry an execution that is sent again still gets its first answer. */
    private static final Duration MEMORY = Duration.ofMinutes(2);

    /**
     * @param user who asks; empty for a PSAP of this node
     * @param psap which is to take the chat
     */
    record Request(
            String user,
            String callId,
            Transfer.Peer from,
            String psap,
            @Nullable String reason) {}

    private record Asking(Offer offer, CompletableFuture<Void> choice) {}

    private static final class Agreement {
        private final Request request;
        private final Instant expiresAt;
        private int messageId = -1;
        private @Nullable CompletableFuture<?> execution;

        Agreement(Request request, Instant expiresAt) {
            this.request = request;
            this.expiresAt = expiresAt;
        }
    }

    private final ChatContext context;
    private final Chats chats;
    private final Consumer<String> offersChanged;
    private final Map<String, Asking> asking = new ConcurrentHashMap<>();
    private final Map<List<String>, Agreement> agreements = new ConcurrentHashMap<>();

    /** @param offersChanged gets the PSAP's id */
    Takeovers(ChatContext context, Chats chats, Consumer<String> offersChanged) {
        this.context = context;
        this.chats = chats;
        this.offersChanged = offersChanged;
    }

    CompletableFuture<Void> negotiate(Request request) {
        String name = context.psaps().get(request.psap()).name();
        PsapKeys.Acceptance rule = context.settings().get(PsapKeys.ACCEPT_TRANSFERS.of(request.psap()));
        if (rule == PsapKeys.Acceptance.NEVER) {
            return refusal(name + " takes no transfers.");
        }
        if (!chats.hasRoom(request.psap()) || agreements.size() + asking.size() >= MAX_OPEN) {
            return refusal("The queue of " + name + " is full.");
        }
        if (isHeld(request)) {
            return refusal("The chat is running at this node already.");
        }
        CompletableFuture<Void> choice = rule == PsapKeys.Acceptance.ASK ? ask(request) : completedFuture(null);
        return choice.thenRun(() -> agreements.put(
                List.of(request.user(), request.callId()),
                new Agreement(request, context.now().plus(context.settings().get(PsapKeys.NEGOTIATION_EXPIRY)))));
    }

    boolean isNegotiated(String user, String callId) {
        return agreements.containsKey(List.of(user, callId));
    }

    /**
     * Completes when the chat is durable here. The same execution again gets the same answer.
     *
     * @param call the new PSAP's seat, for a call
     */
    CompletableFuture<?> execute(
            String user,
            Dossier dossier,
            int messageId,
            Instant deadline,
            Transfer.Kind kind,
            @Nullable CallControl call) {
        Agreement agreement = agreements.get(List.of(user, dossier.origin().callId()));
        if (agreement == null) {
            return refusal("No transfer of this chat has been negotiated.");
        }
        synchronized (agreement) {
            CompletableFuture<?> earlier = agreement.execution;
            if (earlier != null && messageId == agreement.messageId && !earlier.isCompletedExceptionally()) {
                return earlier;
            }
            if (context.now().isAfter(agreement.expiresAt)) {
                return refusal("The negotiation has expired.");
            }
            if (messageId < agreement.messageId || isHeld(agreement.request) || isOutdated(dossier)) {
                return refusal("The chat has been handed over already.");
            }
            agreement.messageId = messageId;
            agreement.execution = adopt(agreement.request, dossier, messageId, deadline, kind, call);
            return agreement.execution;
        }
    }

    List<Offer> offers() {
        return asking.values().stream()
                .map(Asking::offer)
                .sorted(Comparator.comparing(Offer::expiresAt))
                .toList();
    }

    /** False if the offer is no longer open. */
    boolean decide(String id, boolean accept) {
        return end(id, accept ? null : "has declined the transfer.");
    }

    /** Call about once a second. */
    void tick() {
        Instant now = context.now();
        offers().stream()
                .filter(offer -> now.isAfter(offer.expiresAt()))
                .forEach(offer -> end(offer.id(), "has no call taker who accepted in time."));
        agreements.values().removeIf(agreement -> now.isAfter(agreement.expiresAt.plus(MEMORY)));
    }

    private CompletableFuture<Void> ask(Request request) {
        Offer offer = new Offer(
                UUID.randomUUID().toString(),
                request.psap(),
                request.callId(),
                request.from().name(),
                request.reason(),
                context.now().plus(OFFER_TIME));
        CompletableFuture<Void> choice = new CompletableFuture<>();
        asking.put(offer.id(), new Asking(offer, choice));
        offersChanged.accept(request.psap());
        return choice;
    }

    private boolean end(String id, @Nullable String refusal) {
        Asking ended = asking.remove(id);
        if (ended == null) {
            return false;
        }
        String psap = ended.offer().psap();
        if (refusal == null) {
            ended.choice().complete(null);
        } else {
            ended.choice()
                    .completeExceptionally(
                            new ConflictException(context.psaps().get(psap).name() + " " + refusal));
        }
        offersChanged.accept(psap);
        return true;
    }

    private CompletableFuture<?> adopt(
            Request request,
            Dossier dossier,
            int messageId,
            Instant deadline,
            Transfer.Kind kind,
            @Nullable CallControl call) {
        boolean local = request.user().isEmpty();
        if (!local) {
            open(request.callId()).forEach(Chat::giveBack);
        }
        String why = (kind == Transfer.Kind.REDIRECT ? "Redirected" : "Transferred") + " here by "
                + request.from().name() + ".";
        return chats.adopt(
                        Openings.of(dossier.origin().at(request.psap(), why, context.now()), dossier.contact()),
                        call,
                        draft -> {
                            draft.transfer(new Transfer(
                                    kind,
                                    Transfer.Direction.IN,
                                    request.from(),
                                    local ? Transfer.Stage.DONE : Transfer.Stage.EXECUTING,
                                    request.reason(),
                                    null));
                            dossier.unpack(
                                    draft, messageId, context.psaps().text(PsapKeys.ARRIVING_TEXT, request.psap()));
                        })
                .thenAccept(chat -> {
                    if (context.now().isAfter(deadline)) {
                        chat.giveBack();
                        throw new ConflictException("The execution has expired.");
                    }
                });
    }

    /** What is left of the same PSAP's earlier attempt does not count. */
    private boolean isHeld(Request request) {
        return !request.user().isEmpty()
                && open(request.callId())
                        .map(Chat::conversation)
                        .anyMatch(held -> !held.isArriving()
                                || !requireNonNull(held.transfer()).peer().equals(request.from()));
    }

    /** A request from an earlier attempt may come after that of a later one. */
    private boolean isOutdated(Dossier dossier) {
        long received =
                dossier.messages().stream().filter(Message.In.class::isInstance).count();
        return open(dossier.origin().callId())
                .map(Chat::conversation)
                .anyMatch(held -> held.isArriving() && held.tally().received() > received);
    }

    private Stream<Chat> open(String callId) {
        return chats.all(callId)
                .filter(chat -> chat.conversation().state() != State.CLOSED
                        && chat.conversation().channel() != Conversation.Channel.CALL);
    }

    private static CompletableFuture<Void> refusal(String sentence) {
        return CompletableFuture.failedFuture(new ConflictException(sentence));
    }
}
