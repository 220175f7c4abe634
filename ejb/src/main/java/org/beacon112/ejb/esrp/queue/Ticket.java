package org.beacon112.ejb.esrp.queue;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.beacon112.protocol.event.QueueState;

/** One request's place in a queue. Its queue guards it. */
public final class Ticket {
    /** What comes of waiting. */
    public sealed interface Turn {
        /** @param dequeuer a local PSAP's id, or a URI */
        record Offered(String dequeuer) implements Turn {}

        record Refused(QueueState.State state) implements Turn {}
    }

    static final Comparator<Ticket> ORDER =
            Comparator.<Ticket>comparingInt(ticket -> -ticket.priority).thenComparingLong(ticket -> ticket.number);

    final int priority;
    final long number;
    final Instant until;
    /** A test is answered at once, and so needs no room at a desk. */
    final boolean test;
    /** Who has answered 486 since the request last waited. */
    final Set<String> busy = new HashSet<>();
    /** Who has failed otherwise, and is not asked again. */
    final Set<String> failed = new HashSet<>();

    CompletableFuture<Turn> turn = new CompletableFuture<>();

    Ticket(int priority, long number, Instant until, boolean test) {
        this.priority = priority;
        this.number = number;
        this.until = until;
        this.test = test;
    }

    /** The latest turn; incomplete while the request waits. */
    public CompletableFuture<Turn> turn() {
        return turn;
    }
}
