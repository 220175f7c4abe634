package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.beacon112.ejb.bridge.Briefing;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.ChatTransfer;
import org.beacon112.protocol.lmpe.JsonFields;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.settings.Keys;
import org.beacon112.settings.PsapKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Moves chats between PSAPs, within this node and to and from other installations (TS 103 698, 6.2.6 to 6.3). */
public final class Transfers {
    private static final String WITHIN_NODE = "";

    /**
     * What transfers need of their node.
     *
     * @param archive reads a transcript with its files
     * @param background for what blocks
     * @param registered the ways to a caller who has registered at this border
     * @param offersChanged gets a PSAP's id
     */
    record Surroundings(
            Function<UUID, Transcript> archive,
            Executor background,
            PartnerLink link,
            Function<String, List<ReturnPath>> registered,
            Consumer<String> offersChanged) {}

    private final ChatContext context;
    private final Chats chats;
    private final Surroundings node;
    private final Agreements agreements;
    private final Takeovers takeovers;

    Transfers(ChatContext context, Chats chats, Surroundings node) {
        this.context = context;
        this.chats = chats;
        this.node = node;
        agreements = new Agreements(context.settings(), context.psaps());
        takeovers = new Takeovers(context, chats, node.offersChanged());
        chats.briefBy(this::briefing);
    }

    /** The PSAPs that this one has an agreement with. */
    public List<Transfer.Peer> targets(String psap) {
        return agreements.of(psap);
    }

    /** Any PSAP of this node or partner, by its id or its URI. */
    public Optional<Transfer.Peer> named(String idOrUri) {
        return agreements.named(idOrUri);
    }

    /**
     * Completes when the chat has moved or is active here again, which the conversation's transfer tells.
     *
     * @param to one of its PSAP's {@link #targets}
     */
    public CompletableFuture<Conversation> move(
            UUID id, Transfer.Kind kind, Transfer.Peer to, @Nullable String reason) {
        return chats.act(id, chat -> {
            if (chat.conversation().channel() != Conversation.Channel.CALL) {
                return chat.move(kind, transferee(to), reason);
            }
            return chat.control()
                    .map(call -> chat.move(kind, callee(call, to), reason))
                    .orElseGet(() -> CompletableFuture.failedFuture(ConflictException.closed()));
        });
    }

    /** A transfer of a call without its last step. Completes when a PSAP of this node rings, or an outside one answers. */
    CompletableFuture<?> invite(Conversation conversation, CallControl call, Transfer.Peer to) {
        Transferee callee = callee(call, to);
        return callee.negotiate(conversation, null).thenCompose(agreed -> callee.execute(conversation, Duration.ZERO));
    }

    public List<Offer> offers() {
        return takeovers.offers();
    }

    /** False if the offer is no longer open. */
    public boolean decide(String offerId, boolean accept) {
        return takeovers.decide(offerId, accept);
    }

    /** @param trusted whether the request comes from trusted loopback */
    public CompletableFuture<ChatTransfer.Result> negotiate(
            ChatTransfer.Negotiation request, String user, boolean trusted) {
        Optional<String> psap = context.psaps().queue(request.to()).map(LocalPsap::id);
        CompletableFuture<?> agreed = psap.flatMap(id -> agreements
                        .transferor(request.from(), user, trusted, id)
                        .map(from -> takeovers.negotiate(
                                new Takeovers.Request(user, request.callId(), from, id, request.reason()))))
                .orElseGet(() -> CompletableFuture.failedFuture(new ConflictException(
                        psap.isEmpty()
                                ? "TransferTo names no PSAP of this node."
                                : "There is no agreement with TransferFrom for this user.")));
        return result(
                agreed,
                request.callId(),
                ChatTransfer.ACCEPTED,
                ChatTransfer.NOT_ACCEPTABLE,
                context.settings().get(PsapKeys.NEGOTIATION_EXPIRY));
    }

    boolean isNegotiated(String user, String callId) {
        return takeovers.isNegotiated(user, callId);
    }

    /** Blocks while it looks for the way to the caller. */
    public CompletableFuture<ChatTransfer.Result> execute(ChatTransfer.Execution request, String user) {
        return result(adopt(request, user), request.callId(), ChatTransfer.OK, ChatTransfer.UNAVAILABLE, null);
    }

    Optional<Transferee> redirection(Conversation conversation) {
        Settings settings = context.settings();
        String psap = conversation.origin().psap();
        String to = settings.get(PsapKeys.REDIRECT_TO.of(psap));
        List<String> services = settings.get(PsapKeys.REDIRECT_SERVICES.of(psap));
        String service = conversation.origin().service() + ".";
        if (to.isEmpty()
                || chats.waiting(psap) <= settings.get(PsapKeys.REDIRECT_FROM_WAITING.of(psap))
                || !(services.isEmpty() || services.stream().anyMatch(listed -> service.startsWith(listed + ".")))
                || (context.psaps().isLocal(to) && !chats.hasRoom(to))) {
            return Optional.empty();
        }
        return targets(psap).stream()
                .filter(peer -> peer.id().equals(to))
                .findFirst()
                .map(this::transferee);
    }

    void tick() {
        takeovers.tick();
    }

    private CompletableFuture<?> adopt(ChatTransfer.Execution request, String user) {
        Instant now = context.now();
        String refusal;
        if (!takeovers.isNegotiated(user, request.callId())) {
            refusal = "No transfer of this chat has been negotiated.";
        } else if (request.data() == null) {
            refusal = "Data is missing, so there is no way to reach the caller.";
        } else {
            try {
                Dossier dossier = new DossierReader(request.callId(), now)
                        .read(new JsonFields(request.data()), new CallerWays(node.registered()));
                return takeovers.execute(
                        user, dossier, request.messageId(), now.plus(request.expiry()), Transfer.Kind.TRANSFER, null);
            } catch (BadJsonException e) {
                refusal = "In Data, " + e.getMessage() + ".";
            }
        }
        return CompletableFuture.failedFuture(new ConflictException(refusal));
    }

    private static CompletableFuture<ChatTransfer.Result> result(
            CompletableFuture<?> step, String callId, int success, int refusal, @Nullable Duration expiry) {
        return step.handle((done, failure) -> failure == null
                ? new ChatTransfer.Result(callId, success, expiry, null)
                : new ChatTransfer.Result(
                        callId,
                        refusal,
                        expiry,
                        ConflictException.in(failure)
                                .map(Throwable::getMessage)
                                .orElse("The chat could not be stored.")));
    }

    private Transferee transferee(Transfer.Peer peer) {
        return context.psaps().isLocal(peer.id())
                ? new Colleague(peer, null)
                : new Partner(context, peer, node.link(), this::dossier);
    }

    private Transferee callee(CallControl call, Transfer.Peer peer) {
        String route = context.settings().get(PsapKeys.PARTNER_ROUTE.of(peer.id()));
        return context.psaps().isLocal(peer.id())
                ? new Colleague(peer, call)
                : new OutsideCallee(peer, route.isEmpty() ? peer.uri() : route, call, this::briefing);
    }

    private CompletableFuture<Briefing> briefing(Conversation conversation) {
        return dossier(conversation)
                .thenApply(dossier -> Briefings.of(dossier, context.settings().get(Keys.DOMAIN)));
    }

    CompletableFuture<Dossier> dossier(Conversation conversation) {
        return completedFuture(conversation)
                .thenApplyAsync(one -> Dossier.of(one, node.archive().apply(one.id())), node.background());
    }

    /** A PSAP of this node, which answers by the same rules as it would over HTTP. */
    private final class Colleague implements Transferee {
        private final Transfer.Peer peer;

        private final @Nullable CallControl call;

        Colleague(Transfer.Peer peer, @Nullable CallControl call) {
            this.peer = peer;
            this.call = call;
        }

        @Override
        public Transfer.Peer peer() {
            return peer;
        }

        @Override
        public Optional<CallControl> seat() {
            return Optional.ofNullable(call);
        }

        @Override
        public Optional<String> nextHop() {
            return Optional.empty();
        }

        @Override
        public CompletableFuture<?> negotiate(Conversation conversation, @Nullable String reason) {
            Conversation.Origin origin = conversation.origin();
            if (isInCall(conversation)) {
                return completedFuture(peer);
            }
            return takeovers.negotiate(new Takeovers.Request(
                    WITHIN_NODE, origin.callId(), agreements.local(origin.psap()), peer.id(), reason));
        }

        @Override
        public CompletableFuture<?> execute(Conversation conversation, Duration expiry) {
            if (isInCall(conversation)) {
                return completedFuture(peer);
            }
            CallControl seat = call == null ? null : call.share();
            return dossier(conversation)
                    .thenCompose(dossier -> takeovers.execute(
                            WITHIN_NODE,
                            dossier,
                            conversation.tally().extent().lastMessageId(),
                            Instant.MAX,
                            conversation.isLeaving()
                                    ? requireNonNull(conversation.transfer()).kind()
                                    : Transfer.Kind.TRANSFER,
                            seat))
                    .whenComplete((done, failure) -> {
                        if (failure != null && seat != null) {
                            seat.release();
                        }
                    });
        }

        private boolean isInCall(Conversation conversation) {
            return call != null
                    && chats.all(conversation.origin().callId())
                            .filter(chat -> chat.conversation().origin().psap().equals(peer.id()))
                            .filter(chat -> chat.conversation().state() != Conversation.State.CLOSED)
                            .flatMap(chat -> chat.control().stream())
                            .anyMatch(call::isWith);
        }
    }
}
