package org.beacon112.ejb.psap;

import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.outage.Attempts;
import org.beacon112.persistence.outage.Refusals;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Changes;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transcript;

/**
 * Stores changes that come from the spool. A conversation's version tells which of them the database has already.
 *
 * @param sync makes a commit durable
 * @param strays merges entries that were acknowledged, and have lost their place, into the conversation as it is now.
 *     It may get the same ones again.
 */
record Replay(ConversationStore store, Runnable sync, Function<List<Change>, CompletableFuture<Void>> strays) {
    private static final int STRAYS_SECONDS = 20;

    /** Whether the change was drafted without entries that the conversation had, and so reuses their numbers. */
    static boolean overlooks(Change change, Conversation had) {
        Conversation.Tally after = change.conversation().tally();
        return Changes.entries(had)
                        > Changes.entries(change.conversation())
                                - change.added().size()
                || (had.tally().fixes() > fixesBefore(change) && after.fixes() < Fix.LAST)
                || (had.tally().extent().data() > dataBefore(change)
                        && after.extent().data() < Datum.LAST);
    }

    void apply(List<Change> changes) {
        // One at a time, where a conversation has changed hands and come back.
        List<Change> run = new ArrayList<>();
        Map<UUID, Change> firsts = new LinkedHashMap<>();
        for (Change change : changes) {
            Change first = firsts.putIfAbsent(id(change), change);
            if (first != null && !Objects.equals(first.tenure(), change.tenure())) {
                applyRun(run);
                run = new ArrayList<>();
                firsts = new LinkedHashMap<>(Map.of(id(change), change));
            }
            run.add(change);
        }
        applyRun(run);
    }

    /** Each conversation's changes have one tenure. */
    private void applyRun(List<Change> changes) {
        Set<UUID> fenced =
                store.keptOut(changes).stream().map(Replay::id).collect(Collectors.toCollection(HashSet::new));
        Map<UUID, Conversation> stored =
                store.heads(changes.stream().map(Replay::id).distinct().toList());
        Map<UUID, Change> due = new LinkedHashMap<>();
        for (Change change : changes) {
            Conversation had = stored.get(id(change));
            if (fenced.contains(id(change))
                    || (had != null && had.version() >= change.conversation().version())) {
                continue;
            }
            if (had != null && !due.containsKey(id(change)) && overlooks(change, had)) {
                makeRoom(change, had);
            }
            due.merge(id(change), change, Changes::both);
        }
        write(withoutRepeats(due)).forEach(change -> fenced.add(id(change)));
        sync.run();
        if (!fenced.isEmpty()) {
            merge(changes.stream().filter(change -> fenced.contains(id(change))).toList());
        }
    }

    /** A node that has started from its snapshot may have taken a caller's repetition for new. */
    private List<Change> withoutRepeats(Map<UUID, Change> due) {
        Map<UUID, Set<String>> stored = store.fingerprints(List.copyOf(due.keySet()));
        return due.values().stream()
                .map(change -> change.withAdded(change.added().stream()
                        .filter(message -> message instanceof Message.Out
                                || !stored.getOrDefault(id(change), Set.of()).contains(message.fingerprint()))
                        .toList()))
                .toList();
    }

    /** Returns those that were fenced off. */
    private List<Change> write(List<Change> due) {
        try {
            return store.writeHeld(due);
        } catch (RuntimeException e) {
            if (!Refusals.isRefusal(e)) {
                throw e;
            }
            // Something is left of an attempt whose outcome was unknown.
            return due.stream().filter(change -> !store.overwriteHeld(change)).toList();
        }
    }

    /** The node has started from a snapshot that lacked the conversation's last entries. They go to its end. */
    private void makeRoom(Change change, Conversation had) {
        int messages = Changes.entries(change.conversation()) - change.added().size();
        Transcript all = store.transcript(had.id(), Psap.MAX_TRAIL, true);
        merge(List.of(new Change(
                had,
                all.messages().stream().filter(one -> one.seq() > messages).toList(),
                List.of(),
                all.fixes().stream()
                        .filter(one -> one.seq() > fixesBefore(change))
                        .toList(),
                all.data().stream()
                        .filter(one -> one.seq() > dataBefore(change))
                        .toList(),
                Map.of(),
                change.tenure())));
        store.cutAfter(had.id(), messages, fixesBefore(change), dataBefore(change));
    }

    private void merge(List<Change> lost) {
        Attempts.requireWanted();
        try {
            strays.apply(lost)
                    .copy()
                    .orTimeout(STRAYS_SECONDS, TimeUnit.SECONDS)
                    .join();
        } catch (RuntimeException e) {
            // Without its cause, which must not pass for a refusal of these records.
            throw new PersistenceException("entries are not merged yet: " + Failures.kind(e));
        }
    }

    private static int fixesBefore(Change change) {
        return change.conversation().tally().fixes() - change.fixes().size();
    }

    private static int dataBefore(Change change) {
        return change.conversation().tally().extent().data() - change.data().size();
    }

    private static UUID id(Change change) {
        return change.conversation().id();
    }
}
