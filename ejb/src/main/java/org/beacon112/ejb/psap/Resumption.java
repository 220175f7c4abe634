package org.beacon112.ejb.psap;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.beacon112.ejb.outage.Detour;
import org.beacon112.persistence.outage.DatabaseDownException;
import org.beacon112.persistence.outage.SnapshotFiles;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.persistence.psap.Unfinished;
import org.jspecify.annotations.Nullable;

/** Takes up the unfinished conversations: as the database or else the snapshot has them, and the spool on top. */
final class Resumption {
    private static final Logger LOG = Logger.getLogger(Resumption.class.getName());
    /** The snapshot of a node that was off for long has chats that others have ended. */
    private static final Duration TRUSTED = Duration.ofHours(12);

    /** Passed over, since an app drops a message whose id it has had, and the snapshot may lack our last ones. */
    private static final int UNKNOWN_IDS = 20;

    private static final int BATCH = 500;

    private final ChatContext context;
    private final Chats chats;
    private final ConversationStore store;
    private final Detour<Change> detour;
    private final Recall recall;
    private final Instant startedAt;
    private boolean complete;

    Resumption(ChatContext context, Chats chats, ConversationStore store, Detour<Change> detour, Recall recall) {
        this.context = context;
        this.chats = chats;
        this.store = store;
        this.detour = detour;
        this.recall = recall;
        startedAt = context.now();
    }

    /** Before the replay, and before any message. */
    synchronized void start(SnapshotFiles snapshot) {
        Map<UUID, Unfinished> stored = new HashMap<>();
        try {
            stored().forEach(one -> stored.put(one.conversation().id(), one));
            stored.values().forEach(one -> recall.add(Wholes.of(one)));
            complete = true;
        } catch (DatabaseDownException e) {
            readSnapshot(snapshot);
        }
        detour.leftOver(change -> advance(change, stored));
        if (!complete) {
            announce();
        }
        recall.all()
                .sorted(Comparator.comparing(
                        whole -> whole.conversation().origin().startedAt()))
                .map(whole -> withFingerprints(
                        Wholes.unfinished(whole),
                        stored.get(whole.conversation().id())))
                .forEach(chats::restore);
    }

    /** In a cluster, another node may have taken any of them. */
    synchronized void leaveToCustody() {
        complete = true;
    }

    /** After a start without the database, takes up what only that has. It may be called again, also after a failure. */
    synchronized void finish() {
        if (complete) {
            return;
        }
        // Before the query: the database has these as they were.
        Set<String> spooled = detour.keys();
        for (Unfinished unfinished : stored()) {
            Conversation old = unfinished.conversation();
            if (spooled.contains(old.id().toString()) || chats.find(old.id()).isPresent()) {
                continue;
            }
            if (!hasSuccessor(old)) {
                recall.add(Wholes.of(unfinished));
                chats.restore(unfinished);
                context.listener().accept(old);
            } else if (old.state() != Conversation.State.CLOSED) {
                interrupt(old);
            }
        }
        complete = true;
    }

    private List<Unfinished> stored() {
        return store.unfinished(context.now().minus(Chat.LINGER));
    }

    private void readSnapshot(SnapshotFiles snapshot) {
        long oldest = context.now().minus(TRUSTED).toEpochMilli();
        try {
            snapshot.conversations(whole -> {
                recall.forget(whole.conversation().id());
                if (whole.conversation().version() > oldest && !isOver(whole.conversation())) {
                    recall.add(whole);
                }
            });
        } catch (IOException e) {
            LOG.warning("The snapshot's conversations cannot be read: " + e);
        }
    }

    private void advance(Change change, Map<UUID, Unfinished> stored) {
        Conversation next = change.conversation();
        Conversation before = recall.of(next.id()).map(Change::conversation).orElse(null);
        if (before != null && before.version() >= next.version()) {
            return;
        }
        if (before != null && Replay.overlooks(change, before)) {
            // The replay gives those entries to the chat again, which must not take them for known.
            stored.remove(next.id());
        }
        recall.add(change);
        if (isOver(next)) {
            recall.forget(next.id());
        }
    }

    /**
     * The snapshot may lack a conversation's last moments. A record in the spool has the replay compare it with the
     * database, before any write can go there straight.
     */
    private void announce() {
        List<Change> unchecked = new ArrayList<>();
        for (Change whole : recall.all().toList()) {
            if (!detour.holds(whole.conversation().id().toString())) {
                Draft draft = draft(whole.conversation());
                draft.continueAfter(whole.conversation().tally().extent().lastMessageId() + UNKNOWN_IDS);
                unchecked.add(draft.change().under(whole.tenure()));
            }
        }
        for (int from = 0; from < unchecked.size(); from += BATCH) {
            List<Change> some = unchecked.subList(from, Math.min(from + BATCH, unchecked.size()));
            if (detour.keep(some)) {
                some.forEach(recall::add);
            } else {
                some.forEach(change -> recall.forget(change.conversation().id()));
            }
        }
    }

    /** Whether its caller has gone on in a new conversation, since the snapshot did not have this one. */
    private boolean hasSuccessor(Conversation old) {
        return old.channel() != Conversation.Channel.CALL
                && chats.all(old.origin().callId())
                        .map(Chat::conversation)
                        .anyMatch(newer -> newer.origin().startedAt().isAfter(startedAt)
                                && newer.channel() != Conversation.Channel.CALL
                                && old.contact().caller().mayBe(newer.contact().caller()));
    }

    private void interrupt(Conversation old) {
        Draft draft = draft(old);
        draft.close(Conversation.Party.SYSTEM, Conversation.Outcome.INTERRUPTED);
        Change closing = draft.change();
        context.journal().apply(closing).join();
        context.listener().accept(closing.conversation());
    }

    private Draft draft(Conversation conversation) {
        return new Draft(conversation, context.now(), Map.of(), fingerprint -> false);
    }

    private boolean isOver(Conversation conversation) {
        Instant closedAt = conversation.handling().closedAt();
        return closedAt != null && closedAt.plus(Chat.LINGER).isBefore(context.now());
    }

    private static Unfinished withFingerprints(Unfinished known, @Nullable Unfinished stored) {
        return stored == null
                ? known
                : new Unfinished(
                        known.conversation(),
                        Stream.concat(stored.fingerprints().stream(), known.fingerprints().stream())
                                .toList(),
                        stored.characters() + known.characters(),
                        known.undelivered(),
                        known.sources());
    }
}
