package org.beacon112.ejb.psap;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.persistence.psap.FencedException;

/** Group commit: the changes that arrive during one transaction share the next. */
final class Journal implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Journal.class.getName());
    private static final int CAPACITY = 20_000;

    /** After so many failures in a row the database is at fault, not the change. */
    private static final int MAX_FAILURES = 3;

    private record Entry(Change change, CompletableFuture<Void> durable) {
        void end(boolean held) {
            if (held) {
                durable.complete(null);
            } else {
                durable.completeExceptionally(new FencedException());
            }
        }
    }

    private final ConversationStore store;
    private final Durability durability;
    private final BatchWriter<Entry> writer;

    Journal(ConversationStore store, Durability durability, ThreadFactory threads) {
        this.store = store;
        this.durability = durability;
        this.writer = new BatchWriter<>("beacon112-journal", CAPACITY, Duration.ZERO, threads, this::commit);
    }

    /** Completes once the change is durable. A conversation has one change under way at a time. */
    CompletableFuture<Void> write(Change change) {
        Entry entry = new Entry(change, new CompletableFuture<>());
        if (!writer.offer(entry)) {
            entry.durable().completeExceptionally(new RejectedExecutionException("the journal is full or closed"));
        }
        return entry.durable();
    }

    @Override
    public void close() {
        writer.close();
    }

    private void commit(List<Entry> batch) {
        List<Change> fenced;
        try {
            fenced = store.writeHeld(batch.stream().map(Entry::change).toList());
            durability.sync();
        } catch (RuntimeException | Error e) {
            commitSingly(batch, e);
            return;
        }
        batch.forEach(entry -> entry.end(!fenced.contains(entry.change())));
    }

    /** One change that the database refuses must not cost the others. */
    private void commitSingly(List<Entry> batch, Throwable first) {
        Throwable last = first;
        int inARow = 0;
        int lost = 0;
        for (Entry entry : batch) {
            if (inARow < MAX_FAILURES) {
                try {
                    boolean held = store.overwriteHeld(entry.change());
                    durability.sync();
                    inARow = 0;
                    entry.end(held);
                    continue;
                } catch (RuntimeException | Error e) {
                    last = e;
                    inARow++;
                }
            }
            lost++;
            entry.durable().completeExceptionally(last);
        }
        LOG.log(
                lost == 0 ? Level.WARNING : Level.SEVERE,
                "A commit failed, and " + lost + " of its " + batch.size() + " changes were refused: "
                        + Failures.kind(last));
    }
}
