package org.beacon112.sip.app.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.ejb.events.Timers;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.jspecify.annotations.Nullable;

/** The subscription that a REFER makes (RFC 3515, 2.4.4). It tells each new status, and ends with the final one. */
final class Referral implements IntConsumer {
    private static final Duration LIFETIME = Duration.ofSeconds(200);
    private static final Pattern STATUS_LINE = Pattern.compile("\\s*+SIP/2\\.0 ([1-6]\\d\\d)");
    private static final Map<Integer, String> PHRASES = Map.of(
            100, "Trying",
            180, "Ringing",
            183, "Session Progress",
            200, "OK",
            404, "Not Found",
            408, "Request Timeout",
            480, "Temporarily Unavailable",
            486, "Busy Here",
            487, "Request Terminated",
            603, "Decline");

    private final Timers loop;
    private final @Nullable Notifications notifications;
    private final Instant expiresAt;
    private final Future<?> expiry;
    private int last;

    /** Accepts the REFER. */
    Referral(Focus focus, Dialog dialog, Dialog.Request refer, boolean ownsDialog) {
        loop = focus.node.loop();
        expiresAt = loop.now().plus(LIFETIME);
        // RFC 4488.
        boolean unwanted = Contents.lists(refer, "Refer-Sub", "false");
        String sequence = refer.values("CSeq").get(0).split(" ", 2)[0];
        Notifications own = unwanted ? null : new Notifications(focus, dialog, "refer;id=" + sequence, ownsDialog);
        notifications = own;
        refer.respond(202, unwanted ? focus.contact().with("Refer-Sub", "false") : focus.contact());
        if (unwanted && ownsDialog) {
            dialog.close();
        }
        expiry = loop.schedule(
                LIFETIME, () -> Optional.ofNullable(own).ifPresent(open -> open.terminate("timeout", fragment(100))));
        accept(100);
    }

    /** Answers a NOTIFY that may be about a REFER of ours. */
    static void notified(Dialog.Request notify, IntConsumer progress) {
        boolean ours = Contents.lists(notify, "Event", "refer");
        notify.respond(ours ? 200 : 481, Content.NONE);
        Matcher line = STATUS_LINE.matcher(new String(notify.body(), UTF_8));
        if (ours && line.lookingAt()) {
            progress.accept(Integer.parseInt(line.group(1)));
        }
    }

    @Override
    public void accept(int status) {
        if (status >= 200) {
            expiry.cancel(false);
        }
        if (notifications == null || status == last) {
            return;
        }
        last = status;
        if (status < 200) {
            notifications.active(Duration.between(loop.now(), expiresAt), fragment(status));
        } else {
            notifications.terminate("noresource", fragment(status));
        }
    }

    private static Content fragment(int status) {
        String phrase = PHRASES.getOrDefault(status, status < 300 ? "Accepted" : "Failed");
        return Content.NONE.withBody(
                "message/sipfrag;version=2.0", ("SIP/2.0 " + status + " " + phrase + "\r\n").getBytes(UTF_8));
    }
}
