package org.beacon112.web.pemea;

import jakarta.websocket.CloseReason;
import jakarta.websocket.CloseReason.CloseCodes;
import jakarta.websocket.Session;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Logger;
import org.beacon112.ejb.pemea.Line;
import org.beacon112.ejb.pemea.Pass;
import org.beacon112.ejb.pemea.Room;
import org.jspecify.annotations.Nullable;

/** One participant's WebSocket. What waits in either direction is bounded; past that it is closed, and may rejoin. */
final class RoomSocket implements Line {
    private static final Logger LOG = Logger.getLogger(RoomSocket.class.getName());

    /** Twice a full history. */
    private static final long MAX_UNSENT = 8_000_000;

    private static final long MAX_UNREAD = 2_000_000;

    /** What a frame counts beside its characters. */
    private static final int FRAME = 500;

    private static final int MAX_UNANSWERED_PINGS = 4;

    private final Session session;
    private final Room room;
    private final Pass pass;
    private final AtomicLong unsent = new AtomicLong();
    private final AtomicLong unread = new AtomicLong();
    private final AtomicInteger unansweredPings = new AtomicInteger();
    private final AtomicBoolean gone = new AtomicBoolean();
    private volatile @Nullable String closing;

    RoomSocket(Session session, Room room, Pass pass) {
        this.session = session;
        this.room = room;
        this.pass = pass;
    }

    @Override
    public Pass pass() {
        return pass;
    }

    @Override
    public void send(String json) {
        if (unsent.addAndGet(json.length()) > MAX_UNSENT) {
            drop(CloseCodes.TRY_AGAIN_LATER, "Too far behind");
            return;
        }
        try {
            session.getAsyncRemote().sendText(json, result -> {
                unsent.addAndGet(-json.length());
                if (result.isOK()) {
                    closeIfDue();
                } else {
                    drop(CloseCodes.GOING_AWAY, "Sending failed");
                }
            });
        } catch (IllegalStateException closed) {
            ended();
        }
    }

    @Override
    public void close(String reason) {
        closing = reason;
        closeIfDue();
    }

    void received(String frame) {
        heard();
        if (gone.get()) {
            return;
        }
        if (unread.addAndGet(frame.length() + FRAME) > MAX_UNREAD) {
            drop(CloseCodes.TRY_AGAIN_LATER, "Too many messages at once; send again those that have not come back");
        } else {
            room.received(this, frame, () -> unread.addAndGet(-frame.length() - FRAME));
        }
    }

    void heard() {
        unansweredPings.set(0);
    }

    /** A connection that has died without a word must not show its participant as online. */
    void ping() {
        if (unansweredPings.getAndIncrement() >= MAX_UNANSWERED_PINGS) {
            drop(CloseCodes.GOING_AWAY, "No answer to pings");
            return;
        }
        try {
            session.getAsyncRemote().sendPing(ByteBuffer.allocate(0));
        } catch (IOException | IllegalStateException e) {
            ended();
        }
    }

    void ended() {
        if (!gone.getAndSet(true)) {
            room.disconnected(this);
        }
    }

    private void closeIfDue() {
        String reason = closing;
        if (reason != null && unsent.get() == 0) {
            drop(CloseCodes.NORMAL_CLOSURE, reason);
        }
    }

    private void drop(CloseCodes code, String reason) {
        ended();
        try {
            session.close(new CloseReason(code, reason));
        } catch (IOException | IllegalStateException e) {
            LOG.fine("A room's socket was already broken");
        }
    }
}
