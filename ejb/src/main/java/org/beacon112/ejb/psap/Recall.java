package org.beacon112.ejb.psap;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Changes;
import org.beacon112.persistence.psap.Conversation;
import org.jspecify.annotations.Nullable;

/**
 * The transcripts of the conversations in memory, for when the database cannot give them. Each is one change that
 * makes the conversation whole. Beyond the budget, the closed ones and then the longest are abridged.
 */
final class Recall {
    /** A long transcript is copied once for so many changes. */
    private static final int RECENT = 32;

    /** @param recent what has come since {@code whole} */
    private record Held(
            Change whole, long wholeWeight, @Nullable Change recent, int changes, long weight) {
        static Held of(Change change) {
            Change whole = Wholes.withShortTrail(change);
            long weight = Wholes.weight(whole);
            return new Held(whole, weight, null, 0, weight);
        }

        Held with(Change change) {
            Change since = recent == null ? change : Changes.both(recent, change);
            return changes >= RECENT || whole.added().size() < RECENT
                    ? of(Changes.both(whole, since))
                    : new Held(whole, wholeWeight, since, changes + 1, wholeWeight + Wholes.weight(since));
        }

        Change joined() {
            return recent == null ? whole : Changes.both(whole, recent);
        }
    }

    private final Map<UUID, Held> held = new ConcurrentHashMap<>();
    private final long budget;
    private final Consumer<UUID> listener;
    private long weight;

    /**
     * @param budget in bytes
     * @param listener is told of each conversation that has changed, and must not block
     */
    Recall(long budget, Consumer<UUID> listener) {
        this.budget = budget;
        this.listener = listener;
    }

    Optional<Change> of(UUID id) {
        return Optional.ofNullable(held.get(id)).map(Held::joined);
    }

    Stream<Change> all() {
        return held.values().stream().map(Held::joined);
    }

    synchronized long weight() {
        return weight;
    }

    /** Call for each change that is durable, in order. */
    synchronized void add(Change change) {
        Held earlier = held.get(change.conversation().id());
        put(earlier == null ? Held.of(change) : earlier.with(change));
    }

    /** Adds what the database has from before this node held the conversation. */
    synchronized void fill(Change stored) {
        of(stored.conversation().id()).ifPresent(known -> put(Held.of(Changes.both(stored, known))));
    }

    synchronized void forget(UUID id) {
        Held gone = held.remove(id);
        weight -= gone == null ? 0 : gone.weight();
    }

    void forgetIf(Predicate<Change> over) {
        all().filter(over).forEach(whole -> forget(whole.conversation().id()));
    }

    private void put(Held next) {
        replace(next);
        if (weight > budget) {
            abridge();
        }
        listener.accept(next.whole().conversation().id());
    }

    private void replace(Held next) {
        Held before = held.put(next.whole().conversation().id(), next);
        weight += next.weight() - (before == null ? 0 : before.weight());
    }

    /** To well below the budget, since this looks at all of them. */
    private void abridge() {
        long goal = budget - budget / 8;
        long heaviest = 0;
        for (Held one : held.values()) {
            if (weight > goal && one.weight() > 0 && one.joined().conversation().state() == Conversation.State.CLOSED) {
                replace(Held.of(Wholes.abridged(one.joined(), 0)));
            } else {
                heaviest = Math.max(heaviest, one.weight());
            }
        }
        for (long each = heaviest; weight > goal && each > 0; ) {
            each = each * 3 / 4;
            for (Held one : held.values()) {
                if (one.weight() > each) {
                    replace(Held.of(Wholes.abridged(one.joined(), each)));
                }
            }
        }
    }
}
