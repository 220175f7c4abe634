package org.beacon112.sip.app.bridge;

import java.time.Duration;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.jspecify.annotations.Nullable;

/** The NOTIFYs of one subscription (RFC 6665, 4.2.2): one at a time, and of those that wait only the newest. */
final class Notifications {
    private final Focus focus;
    private final Dialog dialog;
    private final String event;
    private final boolean ownsDialog;
    private @Nullable Content waiting;
    private boolean sending;
    private boolean terminated;

    /** @param ownsDialog false where the subscription shares a call's */
    Notifications(Focus focus, Dialog dialog, String event, boolean ownsDialog) {
        this.focus = focus;
        this.dialog = dialog;
        this.event = event;
        this.ownsDialog = ownsDialog;
    }

    boolean isTerminated() {
        return terminated;
    }

    void active(Duration left, Content body) {
        offer("active;expires=" + Math.max(left.toSeconds(), 1), body);
    }

    void terminate(String reason, Content body) {
        offer("terminated;reason=" + reason, body);
        if (!terminated && ownsDialog) {
            dialog.close();
        }
        terminated = true;
    }

    private void offer(String state, Content body) {
        if (!terminated) {
            waiting = focus.contact()
                    .with("Event", event)
                    .with("Subscription-State", state)
                    .and(body);
            sendNext();
        }
    }

    private void sendNext() {
        Content next = waiting;
        if (sending || next == null) {
            return;
        }
        waiting = null;
        sending = true;
        dialog.send("NOTIFY", next, response -> {
            sending = response.status() < 200;
            if (response.status() >= 300) {
                waiting = null;
                terminated = true;
                if (ownsDialog) {
                    dialog.close();
                }
            }
            sendNext();
        });
    }
}
