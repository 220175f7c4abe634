package org.beacon112.sip.container.servlet;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.core.SipContext;
import org.mobicents.servlet.sip.core.session.SipApplicationSessionImpl;
import org.mobicents.servlet.sip.core.session.SipApplicationSessionKey;

/** An application session that ends with its last SIP session, and has no timer of its own. */
final class ContainerApplicationSession extends SipApplicationSessionImpl {
    static final Duration WITHOUT_DIALOG = Duration.ofMinutes(3);
    static final Duration WITH_DIALOG = Duration.ofHours(12);

    private volatile @Nullable Duration chosenLifetime;

    ContainerApplicationSession(SipApplicationSessionKey key, SipContext context) {
        super(key, context);
    }

    /** How long its sessions may go without a message. */
    Duration lifetime(boolean inDialog) {
        Duration chosen = chosenLifetime;
        if (chosen != null) {
            return chosen;
        }
        return inDialog ? WITH_DIALOG : WITHOUT_DIALOG;
    }

    /** "Never" is granted as the bound for dialogs. */
    @Override
    public int setExpires(int minutes) {
        Duration granted = minutes > 0 ? Duration.ofMinutes(minutes) : WITH_DIALOG;
        chosenLifetime = granted;
        return (int) granted.toMinutes();
    }

    synchronized void sessionEnded() {
        if (invalidateWhenReady && isEmpty()) {
            invalidate(true);
        }
    }

    synchronized void expire(Duration silence) {
        if (isEmpty() && silence.compareTo(lifetime(false)) > 0) {
            invalidate(true);
        }
    }

    private boolean isEmpty() {
        return isValidInternal() && sipSessions.isEmpty();
    }
}
