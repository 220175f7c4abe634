package org.beacon112.ejb.pemea;

import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Peers;
import org.beacon112.ejb.psap.Psap;
import org.jspecify.annotations.Nullable;

/** Has a request about a room carried out at the node that has the room, so that its participants stay connected. */
@ApplicationScoped
public class FarRooms {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    @EJB
    private Psap psap;

    @Resource
    private ManagedExecutorService background;

    private volatile @Nullable Peers peers;

    void join(@Observes Cluster.Joining cluster) {
        peers = cluster.peers();
    }

    /** @param server may block */
    <Q extends Record> void serve(Peers cluster, Class<Q> type, Function<Q, Record> server) {
        cluster.serve(
                type, (node, question) -> CompletableFuture.supplyAsync(() -> server.apply(question), background));
    }

    /** Blocks. Empty where this node is to do it: it has the room, or the one that had it does not answer. */
    <A extends Record> Optional<A> ask(UUID room, Record question, Class<A> answer) {
        Peers cluster = peers;
        return cluster == null
                ? Optional.empty()
                : psap.rooms()
                        .otherNode(room)
                        .map(node -> cluster.ask(node, question, answer, PATIENCE)
                                .exceptionally(silent -> null)
                                .join());
    }
}
