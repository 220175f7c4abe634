package org.beacon112.ejb.events;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.beacon112.protocol.event.AbandonedCall;

/** Abandoned calls: each is a NOTIFY of its own, and waits its turn. Other NOTIFYs have no body. */
final class AbandonedFeed implements Feed {
    static final int MAX_WAITING = 100;
    /** So that a NOTIFY fits a datagram. */
    private static final int MAX_INVITE_CHARACTERS = 16_000;

    private final String queue;
    private final Set<AbandonedFeed> feeds;
    private final Deque<AbandonedCall> waiting = new ArrayDeque<>();

    private Runnable changed = () -> {};

    /** @param queue an id, or {@link States#NODE} for every call */
    AbandonedFeed(String queue, Set<AbandonedFeed> feeds) {
        this.queue = queue;
        this.feeds = feeds;
    }

    /** False if the call is one too many. */
    boolean offer(String destination, AbandonedCall call) {
        if (!queue.equals(States.NODE) && !queue.equals(destination)) {
            return true;
        }
        if (waiting.size() == MAX_WAITING) {
            return false;
        }
        String invite = call.invite();
        waiting.add(new AbandonedCall(
                invite.substring(0, Math.min(invite.length(), MAX_INVITE_CHARACTERS)),
                call.inviteTimestamp(),
                call.cancelTimestamp()));
        changed.run();
        return true;
    }

    @Override
    public boolean hasNews() {
        return !waiting.isEmpty();
    }

    @Override
    public byte[] take() {
        return waiting.isEmpty() ? new byte[0] : EventBodies.write(waiting.remove());
    }

    @Override
    public void open(Runnable changed) {
        this.changed = changed;
        feeds.add(this);
    }

    @Override
    public void close() {
        feeds.remove(this);
    }
}
