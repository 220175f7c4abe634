package org.beacon112.cli.chat.app;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.mime.Part.Field;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/** Answers the PSAP's re-INVITEs and UPDATEs (RFC 3261, 14.2; RFC 3311). */
final class Renegotiation {
    private static final Duration T1 = Duration.ofMillis(500);
    private static final Duration T2 = Duration.ofSeconds(4);
    private static final int MOST_REPEATS = 10;

    private final Link link;
    private final CallDialog dialog;
    private final CallMedia media;
    private final SessionTimer timer;
    private final Runnable negotiated;
    private final Alarm repeat;
    private @Nullable SipMessage unacknowledged;
    private boolean answerInAck;

    Renegotiation(Loop loop, Link link, CallDialog dialog, CallMedia media, SessionTimer timer, Runnable negotiated) {
        this.link = link;
        this.dialog = dialog;
        this.media = media;
        this.timer = timer;
        this.negotiated = negotiated;
        repeat = new Alarm(loop);
    }

    boolean isPending() {
        return unacknowledged != null;
    }

    /** @param offering whether an offer of ours awaits its answer */
    void requested(SipMessage request, boolean offering) {
        boolean invite = request.method().equals("INVITE");
        if (invite && unacknowledged != null && unacknowledged.sequence().equals(request.sequence())) {
            link.send(unacknowledged);
            return;
        }
        Optional<SessionDescription> offer;
        try {
            offer = CallDialog.description(request);
        } catch (SdpException e) {
            link.send(request.response("488 Not Acceptable Here"));
            return;
        }
        if ((invite || offer.isPresent()) && (offering || answerInAck)) {
            link.send(request.response("491 Request Pending"));
            return;
        }
        dialog.retarget(request);
        List<Field> fields = new ArrayList<>(dialog.capabilities());
        fields.addAll(timer.requested(request));
        Part body = offer.map(media::answer)
                .or(() -> invite ? Optional.of(media.offer()) : Optional.empty())
                .map(CallDialog::part)
                .orElse(null);
        SipMessage response = request.response("200 OK").with(fields, body);
        link.send(response);
        if (invite) {
            answerInAck = offer.isEmpty();
            unacknowledged = response;
            repeat.cancel();
            repeatUntilAck(response, T1, MOST_REPEATS);
        }
        offer.ifPresent(any -> negotiated.run());
    }

    void acknowledged(SipMessage ack) {
        if (unacknowledged == null || !unacknowledged.sequence().equals(ack.sequence())) {
            return;
        }
        if (answerInAck) {
            try {
                CallDialog.description(ack).ifPresentOrElse(media::accept, media::rollBack);
            } catch (SdpException e) {
                media.rollBack();
            }
            negotiated.run();
        }
        settle();
    }

    /** 13.3.1.4: over TCP too, since a later hop may be UDP. An emergency call is not ended for a missing ACK. */
    private void repeatUntilAck(SipMessage response, Duration delay, int left) {
        repeat.set(delay, () -> {
            if (left == 0) {
                media.rollBack();
                settle();
            } else {
                link.send(response);
                repeatUntilAck(response, Collections.min(List.of(delay.multipliedBy(2), T2)), left - 1);
            }
        });
    }

    private void settle() {
        repeat.cancel();
        unacknowledged = null;
        answerInAck = false;
    }
}
