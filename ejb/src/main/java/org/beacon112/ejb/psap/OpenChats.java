package org.beacon112.ejb.psap;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.outage.SnapshotFiles;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.jspecify.annotations.Nullable;

/** Keeps the snapshot's conversations current. It writes behind, and only so many at once that a surge costs little. */
final class OpenChats {
    static final Duration PAUSE = Duration.ofMillis(400);
    static final int IN_A_ROUND = 3000;

    private static final Logger LOG = Logger.getLogger(OpenChats.class.getName());
    /** A conversation is written whole each time. */
    private static final int MAX_WEIGHT = 64 << 10;

    /** What a conversation without entries costs to write. */
    private static final int HEAD_ENTRIES = 4;

    private static final int SLACK_BYTES = 8 << 20;
    private static final Duration KEEP_CLOSED = Duration.ofMinutes(10);
    private static final Duration RETRY = Duration.ofSeconds(10);

    private final SnapshotFiles files;
    private final InstantSource clock;
    /** The longest waiting first. */
    private final Set<UUID> changed = Collections.synchronizedSet(new LinkedHashSet<>());

    private Instant rewriteAt = Instant.MIN;
    private long rewriteBeyond;
    private long size;
    private boolean failing;

    OpenChats(SnapshotFiles files, InstantSource clock) {
        this.files = files;
        this.clock = clock;
    }

    /** Never blocks. */
    void changed(UUID id) {
        changed.add(id);
    }

    /** @param most about how many entries to write */
    synchronized void write(Recall recall, int most) {
        try {
            if (!clock.instant().isBefore(rewriteAt) || (!failing && size > rewriteBeyond)) {
                rewrite(recall);
            } else if (failing) {
                changed.clear();
            } else if (!changed.isEmpty()) {
                add(recall, most);
            }
        } catch (IOException | RuntimeException e) {
            giveUp(e);
        }
    }

    /** Leaves nothing of a closed conversation in the file. */
    synchronized void purge(Recall recall) {
        rewriteAt = Instant.MIN;
        write(recall, 0);
    }

    private void rewrite(Recall recall) throws IOException {
        changed.clear();
        size = files.replaceConversations(
                written(recall.all().filter(whole -> whole.conversation().state() != Conversation.State.CLOSED)));
        rewriteBeyond = 3 * size + SLACK_BYTES;
        rewriteAt = Instant.MAX;
        failing = false;
    }

    private void add(Recall recall, int most) throws IOException {
        List<Change> due = new ArrayList<>();
        for (long left = most; left > 0; ) {
            UUID id = next();
            if (id == null) {
                break;
            }
            Change whole =
                    recall.of(id).map(all -> Wholes.abridged(all, MAX_WEIGHT)).orElse(null);
            if (whole != null) {
                due.add(whole);
                left -= HEAD_ENTRIES + whole.added().size() + whole.fixes().size();
            }
        }
        size = files.addConversations(written(due.stream()));
        if (rewriteAt.equals(Instant.MAX)) {
            rewriteAt = clock.instant().plus(KEEP_CLOSED);
        }
    }

    private @Nullable UUID next() {
        synchronized (changed) {
            Iterator<UUID> ids = changed.iterator();
            if (!ids.hasNext()) {
                return null;
            }
            UUID first = ids.next();
            ids.remove();
            return first;
        }
    }

    /** A file that has stopped growing would bring back conversations that are long over. */
    private void giveUp(Exception cause) {
        if (!failing) {
            LOG.warning("The snapshot has no conversations: "
                    + (cause instanceof IOException ? cause : Failures.kind(cause)));
        }
        failing = true;
        rewriteAt = clock.instant().plus(RETRY);
        try {
            files.deleteConversations();
        } catch (IOException e) {
            LOG.fine("The snapshot's conversations cannot be deleted: " + e);
        }
    }

    private static Stream<Change> written(Stream<Change> wholes) {
        return wholes.filter(whole -> !whole.conversation().origin().test())
                .map(whole -> Wholes.abridged(whole, MAX_WEIGHT));
    }
}
