package org.beacon112.ejb.psap;

import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.beacon112.ejb.outage.TestOutage;
import org.beacon112.persistence.outage.DatabaseDownException;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.persistence.psap.Unfinished;

/** Conversations and their messages in memory, with a database's keys and faults. */
final class FakeDatabase extends ConversationStore {
    /** A constraint refuses this text. */
    static final String POISON = "poison";

    final Map<UUID, Conversation> conversations = new HashMap<>();
    final Set<UUID> taken = new HashSet<>();
    /** The next write commits, and the database stops before it can say so. */
    volatile boolean stopsInCommit;

    private final Map<UUID, NavigableMap<Integer, Message>> messages = new HashMap<>();
    private final TestOutage outage;

    FakeDatabase(TestOutage outage) {
        this.outage = outage;
    }

    synchronized List<String> texts() {
        return messages.values().stream()
                .flatMap(rows -> rows.values().stream())
                .filter(message -> message instanceof Message.In || message.author() != null)
                .map(Message::text)
                .toList();
    }

    @Override
    public synchronized List<Change> keptOut(List<Change> changes) {
        outage.requireUp();
        return changes.stream()
                .filter(change -> taken.contains(change.conversation().id()))
                .toList();
    }

    @Override
    public synchronized List<Change> writeHeld(List<Change> changes) {
        List<Change> fenced = keptOut(changes);
        List<Change> held =
                changes.stream().filter(one -> !fenced.contains(one)).toList();
        for (Change change : held) {
            if (change.added().stream()
                    .anyMatch(one -> rows(change.conversation().id()).containsKey(one.seq()))) {
                throw new PersistenceException(new SQLException("duplicate key", "23505"));
            }
        }
        commit(held);
        return fenced;
    }

    @Override
    public synchronized boolean overwriteHeld(Change change) {
        boolean held = keptOut(List.of(change)).isEmpty();
        commit(held ? List.of(change) : List.of());
        return held;
    }

    @Override
    public synchronized Map<UUID, Conversation> heads(List<UUID> ids) {
        outage.requireUp();
        return ids.stream().filter(conversations::containsKey).collect(Collectors.toMap(id -> id, conversations::get));
    }

    @Override
    public synchronized Map<UUID, Set<String>> fingerprints(List<UUID> ids) {
        outage.requireUp();
        return ids.stream()
                .collect(Collectors.toMap(
                        id -> id,
                        id -> rows(id).values().stream()
                                .map(Message::fingerprint)
                                .filter(Objects::nonNull)
                                .collect(Collectors.toSet())));
    }

    @Override
    public synchronized void cutAfter(UUID id, int count, int fixes, int data) {
        outage.requireUp();
        rows(id).tailMap(count, false).clear();
    }

    @Override
    public synchronized Transcript transcript(UUID id, int maxFixes, boolean withFiles) {
        outage.requireUp();
        return new Transcript(List.copyOf(rows(id).values()), List.of());
    }

    @Override
    public synchronized List<Unfinished> unfinished(Instant closedSince) {
        outage.requireUp();
        return conversations.values().stream()
                .map(one -> new Unfinished(
                        one, List.copyOf(fingerprints(List.of(one.id())).get(one.id())), 0, List.of()))
                .toList();
    }

    private void commit(List<Change> changes) {
        if (changes.stream()
                .flatMap(one -> one.added().stream())
                .anyMatch(one -> one.text().equals(POISON))) {
            throw new PersistenceException(new SQLException("check", "23514"));
        }
        for (Change change : changes) {
            conversations.put(change.conversation().id(), change.conversation());
            change.added().forEach(one -> rows(change.conversation().id()).put(one.seq(), one));
        }
        if (stopsInCommit) {
            stopsInCommit = false;
            outage.up = false;
            throw new DatabaseDownException();
        }
    }

    private NavigableMap<Integer, Message> rows(UUID id) {
        return messages.computeIfAbsent(id, any -> new TreeMap<>());
    }
}
