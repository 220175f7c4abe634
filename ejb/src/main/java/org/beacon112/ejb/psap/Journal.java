package org.beacon112.ejb.psap;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.outage.Detour;
import org.beacon112.persistence.outage.DatabaseDownException;
import org.beacon112.persistence.outage.Refusals;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.persistence.psap.FencedException;

/** Group commit: the changes that arrive during one transaction share the next. Without the database, the spool takes them. */
final class Journal implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Journal.class.getName());
    private static final int CAPACITY = 20_000;

    /** After so many failures in a row the database is at fault, not the change. */
    private static final int MAX_FAILURES = 3;

    private record Entry(Change change, CompletableFuture<Void> durable) {}

    private final ConversationStore store;
    private final Runnable sync;
    private final Detour<Change> detour;
    private final Consumer<Change> listener;
    private final BatchWriter<Entry> writer;

    /**
     * @param sync makes a commit durable
     * @param strays see {@link Replay}; it may write through this journal
     * @param listener gets each change that is durable, before its writer knows
     */
    Journal(
            ConversationStore store,
            Runnable sync,
            Detour<Change> detour,
            Function<List<Change>, CompletableFuture<Void>> strays,
            Consumer<Change> listener,
            ThreadFactory threads) {
        this.store = store;
        this.sync = sync;
        this.detour = detour;
        this.listener = listener;
        detour.replayBy(new Replay(store, sync, strays)::apply);
        this.writer = new BatchWriter<>("beacon112-journal", CAPACITY, Duration.ZERO, threads, this::commit);
    }

    static String key(Change change) {
        return change.conversation().id().toString();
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
        try {
            boolean clear = detour.isClear();
            Map<Boolean, List<Entry>> straight =
                    batch.stream().collect(Collectors.partitioningBy(entry -> clear && !isHeld(entry)));
            spool(straight.getOrDefault(false, List.of()));
            store(straight.getOrDefault(true, List.of()));
        } catch (RuntimeException | Error e) {
            // A chat whose change never ends would take no further one.
            batch.forEach(entry -> entry.durable().completeExceptionally(e));
            throw e;
        }
    }

    private void store(List<Entry> batch) {
        if (batch.isEmpty()) {
            return;
        }
        List<Change> fenced;
        try {
            fenced = detour.attempt(() -> synced(store.writeHeld(changes(batch))));
        } catch (RuntimeException | Error e) {
            List<Entry> left = Refusals.isRefusal(e) ? storeSingly(batch, detour::attempt) : batch;
            spool(left);
            return;
        }
        batch.forEach(entry -> end(entry, !fenced.contains(entry.change())));
    }

    private void spool(List<Entry> batch) {
        if (detour.keep(changes(batch))) {
            batch.forEach(entry -> end(entry, true));
            return;
        }
        // Without the spool, a database that is merely slow gets all the time it needs.
        storeSingly(batch.stream().filter(entry -> !isHeld(entry)).toList(), Supplier::get);
        batch.forEach(entry -> entry.durable().completeExceptionally(new DatabaseDownException()));
    }

    /** One change that the database refuses must not cost the others. Returns those left when it fails otherwise. */
    private List<Entry> storeSingly(List<Entry> batch, Function<Supplier<Boolean>, Boolean> attempt) {
        Throwable last = null;
        int inARow = 0;
        int lost = 0;
        int next = 0;
        for (; next < batch.size(); next++) {
            Entry entry = batch.get(next);
            if (last == null || inARow < MAX_FAILURES) {
                try {
                    end(entry, attempt.apply(() -> synced(store.overwriteHeld(entry.change()))));
                    inARow = 0;
                    continue;
                } catch (RuntimeException | Error e) {
                    if (!Refusals.isRefusal(e)) {
                        break;
                    }
                    last = e;
                    inARow++;
                }
            }
            lost++;
            entry.durable().completeExceptionally(last);
        }
        if (last != null) {
            LOG.severe("A commit failed, and " + lost + " of its " + batch.size() + " changes were refused: "
                    + Failures.kind(last));
        }
        return batch.subList(next, batch.size());
    }

    private void end(Entry entry, boolean held) {
        if (held) {
            listener.accept(entry.change());
            entry.durable().complete(null);
        } else {
            entry.durable().completeExceptionally(new FencedException());
        }
    }

    private <T> T synced(T result) {
        sync.run();
        return result;
    }

    private boolean isHeld(Entry entry) {
        return detour.holds(key(entry.change()));
    }

    private static List<Change> changes(List<Entry> batch) {
        return batch.stream().map(Entry::change).toList();
    }
}
