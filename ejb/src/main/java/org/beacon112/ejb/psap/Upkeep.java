package org.beacon112.ejb.psap;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ThreadFactory;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Chores;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.outage.Detour;
import org.beacon112.persistence.psap.Change;
import org.jspecify.annotations.Nullable;

/** The chores that keep the PSAP ready for an outage of the database, and make up for one. */
final class Upkeep implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Upkeep.class.getName());
    private static final Duration ROUND = Duration.ofMillis(500);
    private static final Duration SWEEP = Duration.ofSeconds(10);

    private final Chores chores;
    private final Recall recall;
    private final Detour<Change> detour;
    private final @Nullable OpenChats snapshot;
    private boolean failing;

    /** @param snapshot absent with the embedded database */
    Upkeep(ThreadFactory threads, Recall recall, Detour<Change> detour, @Nullable OpenChats snapshot) {
        chores = new Chores(threads);
        this.recall = recall;
        this.detour = detour;
        this.snapshot = snapshot;
    }

    void start(Chats chats, Resumption resumption, Transcripts transcripts) {
        chores.repeat(() -> catchUp(chats, resumption, transcripts), ROUND);
        chores.repeat(() -> sweep(chats), SWEEP);
        chores.repeat(
                () -> writeSnapshot(detour.isClear() ? OpenChats.IN_A_ROUND : 10 * OpenChats.IN_A_ROUND),
                OpenChats.PAUSE);
    }

    /** After an erasure. */
    void purge() {
        if (snapshot != null) {
            snapshot.purge(recall);
        }
    }

    /** Call after the last change. */
    @Override
    public void close() {
        chores.close();
        writeSnapshot(Integer.MAX_VALUE);
    }

    private void writeSnapshot(int most) {
        if (snapshot != null) {
            snapshot.write(recall, most);
        }
    }

    private void catchUp(Chats chats, Resumption resumption, Transcripts transcripts) {
        try {
            if (detour.isClear()) {
                resumption.finish();
                transcripts.fill(chats);
                failing = false;
            }
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.warning("Stored conversations are not read yet: " + Failures.kind(e));
            }
            failing = true;
        }
    }

    /** A new conversation is here a moment before its chat counts as stored. */
    private void sweep(Chats chats) {
        long before = Instant.now().minus(SWEEP).toEpochMilli();
        recall.forgetIf(whole -> whole.conversation().version() < before
                && chats.find(whole.conversation().id()).isEmpty());
    }
}
