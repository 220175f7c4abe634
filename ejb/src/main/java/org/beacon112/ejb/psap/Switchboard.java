package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beacon112.ejb.cluster.Peers;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.FencedException;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.jspecify.annotations.Nullable;

/**
 * Brings each message and each {@link Deed} to its conversation: here, or at the node that has it. If that node does not
 * answer, this one takes the conversation. No method blocks.
 */
final class Switchboard implements Psap.Direct {
    /** How long another node may take before it is passed over. */
    static final Duration PATIENCE = Duration.ofSeconds(3);

    /** Nodes that disagree about a conversation must not pass a message round for ever. */
    private static final int MAX_TRIES = 5;

    private static final Comparator<Conversation> PRECEDENCE = Comparator.comparing(
                    (Conversation one) -> one.channel() != Conversation.Channel.CALL)
            .thenComparing(one -> one.state() != Conversation.State.CLOSED)
            .thenComparing(one -> one.origin().startedAt());

    /** A caller's message that has been routed to a local PSAP. */
    record Arrival(EmergencyRequest request, Decision decision, Consumer<Receipt> answer, boolean again, int tries) {
        Arrival retried() {
            return new Arrival(request, decision, answer, again, tries + 1);
        }
    }

    private record Received(Receipt receipt) {}

    private record Act(UUID id, String callId, Deed deed, int tries) {
        Act retried() {
            return new Act(id, callId, deed, tries + 1);
        }
    }

    /** With neither of the two, the change could not be stored. */
    private record Acted(
            @Nullable Conversation conversation, @Nullable String refusal) {}

    private record Line(Peers peers, Custody custody, BiConsumer<ReturnPath, String> heard) {}

    private final Chats chats;
    private final Mirror mirror;
    private final Transfers transfers;
    private volatile @Nullable Line line;

    Switchboard(Chats chats, Mirror mirror, Transfers transfers) {
        this.chats = chats;
        this.mirror = mirror;
        this.transfers = transfers;
    }

    /** @param heard is told through which node a caller's message has come */
    void join(Peers peers, Custody custody, BiConsumer<ReturnPath, String> heard) {
        line = new Line(peers, custody, heard);
        peers.serve(Parcel.class, (node, parcel) -> {
            heard.accept(parcel.caller().path(), node);
            CompletableFuture<Received> received = new CompletableFuture<>();
            Arrival arrival = parcel.open(receipt -> received.complete(new Received(receipt)));
            if (chats.find(parcel.chat()).isPresent()) {
                route(arrival);
            } else {
                settle(arrival, parcel.chat(), null);
            }
            return received;
        });
        peers.serve(
                Act.class,
                (node, act) -> act(act.retried())
                        .handle((conversation, failure) -> new Acted(
                                conversation,
                                failure == null
                                        ? null
                                        : ConflictException.in(failure)
                                                .map(Throwable::getMessage)
                                                .orElse(null))));
    }

    Optional<Conversation> find(UUID id) {
        return chats.find(id).map(Chat::conversation).or(() -> mirror.find(id).map(Mirror.Held::conversation));
    }

    /** Of all nodes. */
    Stream<Conversation> conversations() {
        return Stream.concat(
                mirror.all()
                        .map(Mirror.Held::conversation)
                        .filter(held -> chats.find(held.id()).isEmpty()),
                chats.conversations());
    }

    @Override
    public Optional<Conversation.Origin> holder(String callId, Caller caller) {
        Optional<Mirror.Held> held = elsewhere(callId, caller);
        return held.isPresent() ? chats.holder(held.get().conversation()) : chats.holder(callId, caller);
    }

    boolean isGuest(String callId, Caller caller) {
        return elsewhere(callId, caller)
                .map(Mirror.Held::conversation)
                .or(() -> chats.find(callId, caller).map(Chat::conversation))
                .filter(held -> Chats.isGuest(held, caller))
                .isPresent();
    }

    @Override
    public void receive(EmergencyRequest request, Decision decision, Consumer<Receipt> answer) {
        receive(request, decision, answer, false);
    }

    /** @param again as for {@link Chats#receive(EmergencyRequest, Decision, Consumer, boolean)} */
    void receive(EmergencyRequest request, Decision decision, Consumer<Receipt> answer, boolean again) {
        Line cluster = line;
        if (cluster != null) {
            cluster.heard().accept(request.caller().path(), cluster.peers().self());
        }
        route(new Arrival(request, decision, answer, again, 0));
    }

    Optional<String> otherNode(UUID id) {
        return mirror.find(id).map(Mirror.Held::node);
    }

    /** Takes it from the node that has it, although that may answer. */
    CompletableFuture<Void> fetch(UUID id) {
        return mirror.find(id)
                .map(held -> requireNonNull(line)
                        .custody()
                        .settle(held.conversation().origin().callId(), id, held.node()))
                .orElseGet(() -> completedFuture(null));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // every outcome is handled here
    private void route(Arrival arrival) {
        EmergencyRequest request = arrival.request();
        Line cluster = line;
        Mirror.Held held = elsewhere(request.callId(), request.caller()).orElse(null);
        if (arrival.tries() > MAX_TRIES) {
            arrival.answer().accept(Receipt.NOT_STORED);
        } else if (cluster == null || held == null) {
            Consumer<Receipt> answer = receipt -> {
                if (receipt == Receipt.TAKEN) {
                    settle(arrival, null, null);
                } else {
                    arrival.answer().accept(receipt);
                }
            };
            chats.receive(request, arrival.decision(), answer, arrival.again());
        } else {
            UUID id = held.conversation().id();
            cluster.peers()
                    .ask(held.node(), Parcel.of(id, arrival), Received.class, PATIENCE)
                    .whenComplete((received, failure) -> {
                        if (failure == null) {
                            arrival.answer().accept(received.receipt());
                        } else {
                            settle(arrival, id, held.node());
                        }
                    });
        }
    }

    /** Fails with {@link ConflictException} where the deed does not fit the conversation. */
    CompletableFuture<Conversation> act(UUID id, Deed deed) {
        return find(id).map(found -> act(id, found.origin().callId(), deed))
                .orElseGet(() -> failedFuture(ConflictException.closed()));
    }

    /** Also for one that no node has in memory. */
    CompletableFuture<Conversation> act(UUID id, String callId, Deed deed) {
        return act(new Act(id, callId, deed, 0));
    }

    private CompletableFuture<Conversation> act(Act act) {
        Optional<Chat> chat = chats.find(act.id());
        Line cluster = line;
        if (cluster == null) {
            return chats.act(act.id(), here -> act.deed().on(here, transfers));
        } else if (act.tries() > MAX_TRIES) {
            return failedFuture(new ConflictException("The node that has this conversation does not answer."));
        } else if (chat.isPresent()) {
            return completedFuture(chat.get())
                    .thenCompose(here -> act.deed().on(here, transfers))
                    .exceptionallyCompose(failure ->
                            FencedException.in(failure) ? settle(cluster, act, null) : failedFuture(failure));
        }
        String node = otherNode(act.id()).orElse(null);
        return node == null
                ? settle(cluster, act, null)
                : cluster.peers()
                        .ask(node, act, Acted.class, act.deed().patience())
                        .handle((acted, failure) -> Optional.ofNullable(acted))
                        .thenCompose(acted -> acted.isPresent() ? outcome(acted.get()) : settle(cluster, act, node));
    }

    private static CompletableFuture<Conversation> outcome(Acted acted) {
        if (acted.conversation() != null) {
            return completedFuture(acted.conversation());
        }
        return failedFuture(
                acted.refusal() == null
                        ? new IOException("another node could not store the change")
                        : new ConflictException(acted.refusal()));
    }

    private CompletableFuture<Conversation> settle(Line cluster, Act act, @Nullable String silent) {
        return cluster.custody().settle(act.callId(), act.id(), silent).thenCompose(done -> act(act.retried()));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // every outcome is handled here
    private void settle(Arrival arrival, @Nullable UUID id, @Nullable String silent) {
        requireNonNull(line)
                .custody()
                .settle(arrival.request().callId(), id, silent)
                .thenRun(() -> route(arrival.retried()))
                .exceptionally(failure -> {
                    arrival.answer().accept(Receipt.NOT_STORED);
                    return null;
                });
    }

    /** Another node's conversation, where that goes before any that this node has. */
    private Optional<Mirror.Held> elsewhere(String callId, Caller caller) {
        List<Mirror.Held> others = mirror.of(callId);
        if (others.isEmpty()) {
            return Optional.empty();
        }
        Optional<Conversation> here = chats.find(callId, caller).map(Chat::conversation);
        return others.stream()
                .filter(held -> Chats.takes(held.conversation(), caller))
                .max(Comparator.comparing(Mirror.Held::conversation, PRECEDENCE))
                .filter(held -> here.isEmpty()
                        || (!here.get().id().equals(held.conversation().id())
                                && PRECEDENCE.compare(held.conversation(), here.get()) > 0));
    }
}
