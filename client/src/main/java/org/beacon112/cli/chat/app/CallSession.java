package org.beacon112.cli.chat.app;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.beacon112.cli.chat.app.CallEvent.Outcome;
import org.beacon112.protocol.mime.Part.Field;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.SipBody;
import org.jspecify.annotations.Nullable;

/** One call's SIP, on its loop: one method for the responses in each state. */
final class CallSession {
    private static final Duration PING = Duration.ofSeconds(30);
    private static final Duration RETRY = Duration.ofMillis(2500);

    /** How long a CANCEL or a BYE waits for its answer. */
    private static final Duration FAREWELL = Duration.ofSeconds(3);

    private enum State {
        CONNECTING,
        CALLING,
        PROCEEDING,
        CONFIRMED,
        CLOSING,
        ENDED
    }

    private final Border border;
    private final Timing timing;
    private final Link link;
    private final CallDialog dialog;
    private final CallMedia media;
    private final Consumer<CallEvent> events;
    private final SessionTimer timer;
    private final Renegotiation renegotiation;
    private final Alarm deadline;
    private final Alarm ping;

    private State state = State.CONNECTING;

    /** Kept, since its answer may come again. */
    private @Nullable SipMessage lastInvite;

    private @Nullable SipMessage pending;
    private CallEvent.@Nullable Ended parting;
    private boolean rang;
    private boolean takesUpdate;

    CallSession(
            Border border,
            Opening opening,
            Timing timing,
            CallMedia media,
            Loop loop,
            Link link,
            Consumer<CallEvent> events) {
        this.border = border;
        this.timing = timing;
        this.media = media;
        this.link = link;
        this.events = events;
        dialog = new CallDialog(opening);
        timer = new SessionTimer(
                loop, this::refresh, () -> hangUp(Outcome.UNREACHABLE, "The PSAP let the session expire."));
        renegotiation =
                new Renegotiation(loop, link, dialog, media, timer, () -> events.accept(new CallEvent.Negotiated()));
        deadline = new Alarm(loop);
        ping = new Alarm(loop);
    }

    void connected(String via) {
        dialog.connected(via);
        if (state == State.CONFIRMED) {
            // The border learns the new connection from a request, whose answer tells whether the call still exists.
            deadline.cancel();
            abandonRefresh();
            refresh();
        } else if (state == State.CONNECTING) {
            call();
        }
    }

    private void call() {
        SessionDescription offer;
        try {
            offer = media.firstOffer(dialog.localAddress());
        } catch (IOException e) {
            end(Outcome.UNREACHABLE, "Media cannot be set up: " + e.getMessage() + ".");
            return;
        }
        state = State.CALLING;
        events.accept(new CallEvent.Calling(dialog.callIdentifier()));
        send(dialog.invite(offer));
        deadline.set(timing.answer(), () -> end(Outcome.UNREACHABLE, border + " does not answer."));
        keepAlive();
    }

    void disconnected(String cause) {
        switch (state) {
            case CONNECTING -> end(Outcome.UNREACHABLE, "Cannot reach " + border + ": " + cause + ".");
            case CONFIRMED -> deadline.set(timing.answer(), () -> lost(cause));
            default -> lost(cause);
        }
    }

    private void lost(String cause) {
        end(Outcome.UNREACHABLE, "The connection to " + border + " is lost: " + cause + ".");
    }

    void received(SipMessage message) {
        if (!message.isResponse()) {
            request(message);
            return;
        }
        boolean ofCancel = message.first("CSeq").orElse("").endsWith("CANCEL");
        SipMessage request = pending;
        boolean awaited = request != null && request.branch().equals(message.branch()) && !ofCancel;
        if (awaited && message.status() / 100 == 2 && state != State.CLOSING) {
            if (state == State.CONFIRMED) {
                dialog.retarget(message);
            } else {
                dialog.establish(message);
            }
        }
        if (lastInvite != null
                && lastInvite.branch().equals(message.branch())
                && !ofCancel
                && message.status() >= 200) {
            link.send(dialog.ack(lastInvite, message));
        }
        if (request != null && awaited) {
            switch (state) {
                case CALLING, PROCEEDING -> whileCalling(request, message);
                case CONFIRMED -> whileConfirmed(message);
                default -> whileClosing(message);
            }
        }
    }

    private void whileCalling(SipMessage invite, SipMessage response) {
        if (response.status() >= 300) {
            end(Outcome.REFUSED, "The call was refused: " + response.statusAndReason() + ".");
        } else if (response.status() >= 200) {
            answered(response);
        } else if (parting != null && state == State.CALLING) {
            // 9.1: not before a provisional response.
            state = State.PROCEEDING;
            link.send(dialog.cancel(invite));
        } else if (parting == null) {
            state = State.PROCEEDING;
            deadline.cancel();
            if (response.status() > 100 && !rang) {
                rang = true;
                events.accept(new CallEvent.Ringing());
            }
        }
    }

    private void answered(SipMessage response) {
        pending = null;
        state = State.CONFIRMED;
        if (parting != null) {
            bye();
            return;
        }
        deadline.cancel();
        takesUpdate = response.values("Allow").stream().anyMatch(methods -> methods.contains("UPDATE"));
        takeAnswer(response);
        timer.answered(response);
        HeaderValue psap = HeaderValue.parse(response.first("P-Asserted-Identity")
                .or(() -> response.first("Contact"))
                .orElse("the PSAP"));
        events.accept(new CallEvent.Answered(
                psap.displayName().orElse(psap.uri()),
                SipBody.read(response, response.body()).text()));
        events.accept(new CallEvent.Negotiated());
    }

    private void whileConfirmed(SipMessage response) {
        int status = response.status();
        if (status < 200) {
            return;
        }
        deadline.cancel();
        if (status < 300) {
            pending = null;
            takeAnswer(response);
            timer.answered(response);
            events.accept(new CallEvent.Negotiated());
        } else if (status == 408 || status == 481) {
            hangUp(Outcome.UNREACHABLE, "The call is lost: " + response.statusAndReason() + ".");
        } else {
            abandonRefresh();
            takesUpdate &= status != 405 && status != 501;
            timer.retry(RETRY);
        }
    }

    private void whileClosing(SipMessage response) {
        if (response.status() >= 200) {
            end(Outcome.ENDED_BY_CALLER, "");
        }
    }

    private void request(SipMessage request) {
        String method = request.method();
        boolean ours = dialog.owns(request);
        if (method.equals("ACK")) {
            renegotiation.acknowledged(request);
        } else if (method.equals("MESSAGE")) {
            link.send(request.response("200 OK"));
            events.accept(
                    new CallEvent.Message(SipBody.read(request, request.body()).text()));
        } else if (!ours && !method.equals("OPTIONS")) {
            link.send(request.response(request.tag("To").isEmpty() ? "486 Busy Here" : "481 Call Does Not Exist"));
        } else {
            switch (method) {
                case "BYE" -> {
                    link.send(request.response("200 OK"));
                    end(Outcome.ENDED_BY_PSAP, "The PSAP has ended the call.");
                }
                case "INVITE", "UPDATE" ->
                    renegotiation.requested(
                            request, pending != null && pending.method().equals("INVITE"));
                case "INFO", "OPTIONS", "CANCEL" -> link.send(request.response("200 OK", CallDialog.ALLOW));
                default -> link.send(request.response("405 Method Not Allowed", CallDialog.ALLOW));
            }
        }
    }

    private void refresh() {
        if (pending != null || renegotiation.isPending()) {
            timer.retry(RETRY);
            return;
        }
        List<Field> fields = new ArrayList<>(dialog.capabilities());
        fields.addAll(timer.fields());
        send(dialog.request(takesUpdate ? "UPDATE" : "INVITE")
                .with(fields, takesUpdate ? null : CallDialog.part(media.offer())));
        deadline.set(Duration.ofSeconds(32), () -> hangUp(Outcome.UNREACHABLE, "The PSAP no longer answers."));
    }

    private void abandonRefresh() {
        pending = null;
        media.rollBack();
    }

    private void takeAnswer(SipMessage response) {
        try {
            CallDialog.description(response).ifPresentOrElse(media::accept, media::rollBack);
        } catch (SdpException e) {
            media.rollBack();
        }
    }

    void hangUp(Outcome outcome, String explanation) {
        if (parting != null || state == State.ENDED) {
            return;
        }
        parting = new CallEvent.Ended(outcome, explanation);
        timer.stop();
        deadline.cancel();
        deadline.set(FAREWELL, () -> end(outcome, explanation));
        if (state == State.CONNECTING) {
            end(outcome, explanation);
        } else if (state == State.PROCEEDING && pending != null) {
            link.send(dialog.cancel(pending));
        } else if (state == State.CONFIRMED) {
            bye();
        }
    }

    private void bye() {
        state = State.CLOSING;
        send(dialog.request("BYE"));
    }

    private void send(SipMessage request) {
        pending = request;
        if (request.method().equals("INVITE")) {
            lastInvite = request;
        }
        link.send(request);
    }

    private void keepAlive() {
        ping.set(PING, () -> {
            link.ping();
            keepAlive();
        });
    }

    /** Once we have hung up, that is the outcome, whatever came of it. */
    void end(Outcome outcome, String explanation) {
        if (state != State.ENDED) {
            state = State.ENDED;
            events.accept(requireNonNullElse(parting, new CallEvent.Ended(outcome, explanation)));
        }
    }
}
