package org.beacon112.web.psap;

import jakarta.websocket.CloseReason;
import jakarta.websocket.CloseReason.CloseCodes;
import jakarta.websocket.Session;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.settings.User;
import org.jspecify.annotations.Nullable;

/** Sends to one desk without blocking. A slow desk gets each conversation's newest state only. */
final class DeskSocket {
    private static final Logger LOG = Logger.getLogger(DeskSocket.class.getName());

    /** A desk further behind is closed; it reconnects and reads the lists afresh. */
    private static final int MAX_BEHIND = 5000;

    private final Session session;
    private final User user;
    private final Headers handshake;
    private final Map<Object, String> waiting = new LinkedHashMap<>();
    private boolean sending;

    DeskSocket(Session session, User user, Headers handshake) {
        this.session = session;
        this.user = user;
        this.handshake = handshake;
    }

    static void close(Session session, CloseCodes code, String reason) {
        try {
            session.close(new CloseReason(code, reason));
        } catch (IOException | IllegalStateException e) {
            LOG.fine("A desk's socket was already broken");
        }
    }

    User user() {
        return user;
    }

    Headers handshake() {
        return handshake;
    }

    /** The event replaces one about the same subject that has not left yet. */
    void send(Object subject, String event) {
        boolean overrun;
        synchronized (this) {
            waiting.put(subject, event);
            overrun = waiting.size() > MAX_BEHIND;
            if (overrun) {
                waiting.clear();
            } else if (sending) {
                return;
            }
            sending = true;
        }
        if (overrun) {
            close(session, CloseCodes.TRY_AGAIN_LATER, "Too far behind");
        } else {
            drain();
        }
    }

    /** A send may finish at once or later; whichever of loop and callback comes second goes on. */
    private void drain() {
        for (String event = next(); event != null && session.isOpen(); event = next()) {
            AtomicBoolean otherWasFirst = new AtomicBoolean();
            session.getAsyncRemote().sendText(event, result -> {
                if (!result.isOK()) {
                    close(session, CloseCodes.GOING_AWAY, "Sending failed");
                } else if (otherWasFirst.getAndSet(true)) {
                    drain();
                }
            });
            if (!otherWasFirst.getAndSet(true)) {
                return;
            }
        }
    }

    private synchronized @Nullable String next() {
        Iterator<String> events = waiting.values().iterator();
        sending = events.hasNext();
        if (!sending) {
            return null;
        }
        String event = events.next();
        events.remove();
        return event;
    }
}
