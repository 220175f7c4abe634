package org.beacon112.sip.app.bridge;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.protocol.mime.Part;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Received;
import org.beacon112.sip.container.UserAgent;

/** A party that the bridge dials. */
@SuppressWarnings("FutureReturnValueIgnored") // the limit is ignored once the party has answered
final class OutgoingLeg extends Leg {
    private static final Duration RINGING_TIME = Duration.ofMinutes(3);

    /**
     * @param parts go with the offer
     * @param media the types to offer
     */
    record Invitation(Content fields, List<Part> parts, Set<String> media) {}

    private IntConsumer progress = status -> {};
    private Optional<String> earlyAnswer = Optional.empty();

    OutgoingLeg(Focus focus, Who who, String from, UserAgent.Way way) {
        super(focus, who, focus.node.open(from, way), way.zone(), null);
        state = State.DIALLING;
    }

    /** @param listener gets each provisional status, and one final */
    void dial(Invitation invitation, IntConsumer listener) {
        progress = listener;
        if (!isLive()) {
            finish(487);
            return;
        }
        List<Part> parts = new ArrayList<>(List.of(media.offer(invitation.media())));
        parts.addAll(invitation.parts());
        // No Session-Expires: a 422 would cost a new INVITE, and the callee may still ask for a timer (RFC 4028, 9).
        dialog.send("INVITE", focus.contact().and(invitation.fields()).and(Contents.of(parts)), this::responded);
        focus.node.loop().schedule(RINGING_TIME, () -> {
            if (state == State.DIALLING || state == State.RINGING) {
                failed(408);
            }
        });
    }

    @Override
    boolean hasDialledIn() {
        return false;
    }

    /** Closing the dialog cancels. */
    @Override
    void abort() {
        finish(487);
    }

    @Override
    void byeWhileRinging() {
        finish(487);
    }

    private void responded(Received response) {
        int status = response.status();
        if (!isLive()) {
            return;
        }
        if (status < 200) {
            earlyAnswer = Contents.sdp(response).or(() -> earlyAnswer);
            state = State.RINGING;
            focus.changed();
            progress.accept(status);
        } else if (status < 300) {
            connected();
            session.met(response);
            session.timer.answered(response);
            media.accept(Contents.sdp(response).or(() -> earlyAnswer));
            // Only now: the party may send media as soon as it has the ACK.
            dialog.acknowledge();
            runWaiting();
            finish(status);
        } else {
            failed(status);
        }
    }

    private void failed(int status) {
        fault = name
                + switch (status) {
                    case 408, 480 -> " has not answered";
                    case 486, 600 -> " is busy";
                    case 503 -> " cannot be reached";
                    default -> " has refused the call";
                }
                + " (" + status + ").";
        finish(status);
        over(State.FAILED, CallLeg.Ending.UNANSWERED);
    }

    private void finish(int status) {
        IntConsumer listener = progress;
        progress = later -> {};
        listener.accept(status);
    }
}
