package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beacon112.ejb.cluster.Peers;
import org.beacon112.protocol.lmpe.ChatTransfer;

/** A transfer's offer and execution belong to the node that got its negotiation. This finds that node for the others. */
final class FarTransfers {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private record Offers(String psap, List<Offer> all) {}

    private record Choice(String offer, boolean accept) {}

    private record Negotiated(String user, String callId) {}

    private record Execute(ChatTransfer.Execution request, String user) {}

    private record Verdict(boolean yes) {}

    private final Transfers own;
    private final Peers peers;
    private final Map<String, List<Offer>> offers = new ConcurrentHashMap<>();

    /** @param offersChanged gets a PSAP's id */
    FarTransfers(Transfers own, Peers peers, Executor background, Consumer<String> offersChanged) {
        this.own = own;
        this.peers = peers;
        peers.hear(Offers.class, (node, news) -> {
            offers.put(node, news.all());
            offersChanged.accept(news.psap());
        });
        peers.whenLost(node -> requireNonNullElse(offers.remove(node), List.<Offer>of())
                .forEach(offer -> offersChanged.accept(offer.psap())));
        peers.serve(
                Choice.class,
                (node, choice) -> completedFuture(new Verdict(own.decide(choice.offer(), choice.accept()))));
        peers.serve(
                Negotiated.class,
                (node, asked) -> completedFuture(new Verdict(own.isNegotiated(asked.user(), asked.callId()))));
        peers.serve(
                Execute.class,
                (node, order) -> completedFuture(order)
                        .thenComposeAsync(any -> own.execute(order.request(), order.user()), background));
    }

    /** Call when this node's offers to that PSAP have changed. */
    void tell(String psap) {
        peers.tell(new Offers(psap, own.offers()));
    }

    Stream<Offer> offers() {
        return offers.values().stream().flatMap(List::stream);
    }

    /** Blocks. */
    boolean decide(String offer, boolean accept) {
        return firstToAgree(new Choice(offer, accept)).isPresent();
    }

    /** Blocks. Empty if no other node has negotiated it. */
    Optional<CompletableFuture<ChatTransfer.Result>> execute(ChatTransfer.Execution request, String user) {
        return firstToAgree(new Negotiated(user, request.callId()))
                .map(node -> peers.ask(node, new Execute(request, user), ChatTransfer.Result.class, PATIENCE));
    }

    private Optional<String> firstToAgree(Record question) {
        return peers.reached().stream()
                .filter(node -> peers.ask(node, question, Verdict.class, Switchboard.PATIENCE)
                        .handle((verdict, failure) -> failure == null && verdict.yes())
                        .join())
                .findFirst();
    }
}
