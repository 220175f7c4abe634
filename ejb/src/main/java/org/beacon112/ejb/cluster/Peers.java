package org.beacon112.ejb.cluster;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * The other nodes that this one reaches. No method blocks. What one node sends another arrives in order. Listeners
 * share one thread, and must not block either.
 */
public interface Peers {
    String self();

    Set<String> reached();

    /** How a node that is reached takes SIP from inner peers. */
    Optional<String> innerUri(String node);

    /** Whether this node is the one, of those that reach each other, that does what must be done only once. */
    boolean leads();

    /** To every node that is reached. If any is lost on its way, the two {@link #whenMet meet} again. */
    void tell(Record news);

    void tell(String node, Record news);

    /** The listener gets the sender's name. */
    <T extends Record> void hear(Class<T> type, BiConsumer<String, T> listener);

    /** Fails with {@link UnreachableException} after that time, or as soon as the node is lost. */
    <A extends Record> CompletableFuture<A> ask(String node, Record question, Class<A> answer, Duration patience);

    <Q extends Record> void serve(Class<Q> type, BiFunction<String, Q, CompletableFuture<? extends Record>> server);

    /** The listener gets a node that may have missed any news so far. */
    void whenMet(Consumer<String> listener);

    void whenLost(Consumer<String> listener);
}
