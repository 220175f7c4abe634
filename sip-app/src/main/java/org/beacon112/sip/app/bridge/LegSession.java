package org.beacon112.sip.app.bridge;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.beacon112.media.StreamStatus;
import org.beacon112.protocol.mime.Part;
import org.beacon112.settings.BridgeKeys;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.beacon112.sip.container.Received;
import org.jspecify.annotations.Nullable;

/** Changes and refreshes a leg's session, from either side (RFC 3261, 14; RFC 3311; RFC 4028). */
@SuppressWarnings("FutureReturnValueIgnored") // a retry checks whether it is still due
final class LegSession {
    final SessionTimer timer;

    private final Leg leg;
    private final boolean ownsCallId;
    private boolean takesUpdate;

    /** Our re-INVITE is due, with these media if they are to change. */
    private boolean due;

    private @Nullable Set<String> wanted;
    private boolean inviting;
    private boolean backingOff;
    private boolean recovering;

    /** The peer's offer waits for the database. */
    private boolean answering;

    private boolean awaitingAck;

    LegSession(Leg leg, boolean ownsCallId) {
        this.leg = leg;
        this.ownsCallId = ownsCallId;
        timer = new SessionTimer(
                leg.focus.node.loop(),
                leg.focus.node.settings().get(BridgeKeys.SESSION_INTERVAL),
                this::refresh,
                () -> doubt(408));
    }

    /** Takes the peer's first INVITE, or its 2xx to ours. */
    void met(Received message) {
        takesUpdate = Contents.lists(message, "Allow", "UPDATE");
    }

    boolean awaitsAck() {
        return awaitingAck;
    }

    /** The header fields of our 2xx to the peer's INVITE or UPDATE. */
    Content accepting(Received request) {
        awaitingAck |= request.method().equals("INVITE");
        return leg.state == Member.State.CONNECTED
                ? leg.focus.contact().and(timer.answering(request))
                : leg.focus.contact();
    }

    void acknowledged() {
        awaitingAck = false;
        inviteIfDue();
    }

    /** The peer's re-INVITE, UPDATE or PRACK. */
    void requested(Dialog.Request request) {
        Optional<String> offer = Contents.sdp(request);
        boolean invite = request.method().equals("INVITE");
        boolean negotiates = invite || offer.isPresent();
        if (negotiates && (answering || (invite && leg.state != Member.State.CONNECTED))) {
            String wait = Integer.toString(ThreadLocalRandom.current().nextInt(1, 4));
            request.respond(
                    500, Contents.warning("An earlier offer has no answer yet").with("Retry-After", wait));
        } else if (negotiates && (inviting || leg.media.awaitsAnswer())) {
            request.respond(491, Content.NONE);
        } else {
            answering |= negotiates;
            leg.focus.talk.receive(leg, request, reply -> {
                answering &= !negotiates;
                respond(request, offer, reply);
                inviteIfDue();
            });
        }
    }

    /** Offers these media, as soon as no other offer is under way. */
    void change(Set<String> media) {
        wanted = media;
        due = true;
        inviteIfDue();
    }

    /** The media that the party has, or is about to be offered. */
    Set<String> intended() {
        return requireNonNullElse(wanted, leg.media.types());
    }

    /** TS 103 479, 6.6.1. Streams that are lost together bring one re-INVITE. */
    void recover() {
        leg.focus.changed();
        if (!recovering) {
            recovering = true;
            due = true;
            inviteIfDue();
        }
    }

    void recovered() {
        if (leg.streams().stream().noneMatch(StreamStatus::lost)) {
            recovering = false;
            leg.fault = null;
        }
        leg.focus.changed();
    }

    private void respond(Dialog.Request request, Optional<String> offer, Acceptance reply) {
        if (!leg.isLive()) {
            request.respond(487, Content.NONE);
            return;
        }
        if (!reply.isAccepted()) {
            reply.refuse(request);
            return;
        }
        Optional<Part> sdp = offer.flatMap(leg.media::answer);
        if (offer.isPresent() && sdp.isEmpty()) {
            request.respond(488, Contents.warning("The session description cannot be read"));
            return;
        }
        if (offer.isEmpty() && request.method().equals("INVITE")) {
            sdp = Optional.of(leg.media.offer(null));
        }
        Content fields = request.method().equals("PRACK") ? Content.NONE : accepting(request);
        request.respond(200, fields.and(reply.content(sdp.stream().toList())));
    }

    private void refresh() {
        if (!takesUpdate) {
            due = true;
            inviteIfDue();
            return;
        }
        leg.dialog.send("UPDATE", leg.focus.contact().and(timer.requesting()), response -> {
            if (response.status() >= 200 && leg.isLive()) {
                takesUpdate = response.status() != 405 && response.status() != 501;
                if (response.status() < 300) {
                    timer.answered(response);
                } else if (timer.lengthenedBy(response) || !takesUpdate) {
                    refresh();
                } else {
                    doubt(response.status());
                }
            }
        });
    }

    private void inviteIfDue() {
        boolean busy = inviting || backingOff || answering || awaitingAck || leg.media.awaitsAnswer();
        if (!due || busy || leg.state != Member.State.CONNECTED) {
            return;
        }
        Set<String> offered = wanted;
        due = false;
        inviting = true;
        Content content =
                leg.focus.contact().and(timer.requesting()).and(Contents.of(List.of(leg.media.offer(offered))));
        leg.dialog.send("INVITE", content, response -> {
            if (response.status() >= 200 && leg.isLive()) {
                inviting = false;
                answered(response, offered);
            }
            if (response.status() / 100 == 2) {
                leg.dialog.acknowledge();
            }
            inviteIfDue();
        });
    }

    private void answered(Received response, @Nullable Set<String> offered) {
        int status = response.status();
        if (status == 491 || timer.lengthenedBy(response)) {
            leg.media.rollBack();
            due = true;
            backOff();
            return;
        }
        wanted = Objects.equals(wanted, offered) ? null : wanted;
        if (status < 300) {
            timer.answered(response);
            leg.media.accept(Contents.sdp(response));
            return;
        }
        leg.media.rollBack();
        leg.fault = "Inviting it again has failed with " + status + ".";
        leg.focus.changed();
        if (status == 481 || !(recovering || offered != null)) {
            doubt(status);
        } else {
            // The call taker decides whether a caller who has fallen silent is given up (TS 103 479, 6.6.1).
            timer.takeOver();
        }
    }

    /** RFC 3261, 14.1. */
    private void backOff() {
        backingOff = true;
        int millis = ownsCallId
                ? ThreadLocalRandom.current().nextInt(2100, 4000)
                : ThreadLocalRandom.current().nextInt(2000);
        leg.focus.node.loop().schedule(Duration.ofMillis(millis), () -> {
            backingOff = false;
            inviteIfDue();
        });
    }

    /** A refresh has failed. A party that can still be heard is never hung up on for that. */
    private void doubt(int status) {
        if (status == 481 || ((status == 408 || status == 503) && !leg.media.isFlowing())) {
            leg.broken();
        } else {
            timer.takeOver();
        }
    }
}
