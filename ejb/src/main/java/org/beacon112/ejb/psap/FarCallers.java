package org.beacon112.ejb.psap;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.beacon112.ejb.cluster.Peers;
import org.beacon112.protocol.sip.ReturnPath;

/** Sends to a caller from the node that has the caller's connection. */
final class FarCallers implements CallerLink {
    private static final int MAX_PATHS = 200_000;
    private static final int NO_WAY = 503;

    /** Longer than a transaction. */
    private static final Duration PATIENCE = Duration.ofSeconds(40);

    private record Sent(int status) {}

    private final CallerLink own;
    private final Peers peers;

    /** The node at which each caller was last heard, if that was another. */
    private final Cache<ReturnPath, String> through =
            Caffeine.newBuilder().maximumSize(MAX_PATHS).executor(Runnable::run).build();

    FarCallers(CallerLink own, Peers peers) {
        this.own = own;
        this.peers = peers;
        peers.serve(Outgoing.class, (node, message) -> {
            CompletableFuture<Sent> sent = new CompletableFuture<>();
            own.send(message, status -> sent.complete(new Sent(status)));
            return sent;
        });
    }

    void heard(ReturnPath path, String node) {
        if (node.equals(peers.self())) {
            through.invalidate(path);
        } else {
            through.put(path, node);
        }
    }

    /** Where that node has no way, each other is tried: the caller may have registered there. */
    @Override
    public void send(Outgoing message, IntConsumer result) {
        List<String> nodes = Stream.of(
                        Stream.ofNullable(through.getIfPresent(message.to().path())),
                        Stream.of(peers.self()),
                        peers.reached().stream())
                .flatMap(some -> some)
                .distinct()
                .toList();
        send(message, nodes, result);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // every outcome is handled here
    private void send(Outgoing message, List<String> nodes, IntConsumer result) {
        IntConsumer next = status -> {
            if (status == NO_WAY && nodes.size() > 1) {
                send(message, nodes.subList(1, nodes.size()), result);
            } else {
                result.accept(status);
            }
        };
        if (nodes.get(0).equals(peers.self())) {
            own.send(message, next);
        } else {
            peers.ask(nodes.get(0), message, Sent.class, PATIENCE)
                    .whenComplete((sent, failure) -> next.accept(failure == null ? sent.status() : NO_WAY));
        }
    }
}
