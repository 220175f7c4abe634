package org.beacon112.sip.app.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.media.Party;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Received;
import org.jspecify.annotations.Nullable;

/** A party that is in a conference by SIP, once its first INVITE is settled. */
abstract class Leg extends Member implements Dialog.Listener {
    private static final Logger LOG = Logger.getLogger(Leg.class.getName());
    private static final int MAX_WAITING = 256;

    final Dialog dialog;
    final LegMedia media;
    final LegSession session;
    final LegInfo info = new LegInfo(this);

    /** Whether it is an inner peer, which may say who joins and who leaves. */
    final boolean trusted;

    /** Gets the status in each NOTIFY for our REFER. */
    IntConsumer referProgress = status -> {};

    private final List<Runnable> waiting = new ArrayList<>();
    private final CompletableFuture<Void> gone = new CompletableFuture<>();
    private boolean byeDue;

    /** @param flow of the party's INVITE; absent where we dial */
    Leg(Focus focus, Who who, Dialog dialog, String zone, @Nullable Flow flow) {
        super(focus, who.role(), who.name(), who.uri());
        this.dialog = dialog;
        trusted = who.trusted();
        media = new LegMedia(this, zone, flow);
        session = new LegSession(this, flow == null);
    }

    record Who(Role role, String name, String uri, boolean trusted) {}

    /** Ends a first INVITE that has no final response yet. */
    abstract void abort();

    abstract boolean hasDialledIn();

    @Override
    final Optional<Party> party() {
        return media.party().filter(any -> isLive());
    }

    /** Completes when nothing more is to be sent or awaited. */
    final CompletableFuture<Void> gone() {
        return gone;
    }

    /** Runs the task once the first offer has its answer, or the party has left. False if too many wait. */
    final boolean whenSettled(Runnable task) {
        boolean settled = !isLive() || (state == State.CONNECTED && waiting.isEmpty() && !isFirstOfferOpen());
        if (settled) {
            task.run();
        }
        return settled || (waiting.size() < MAX_WAITING && waiting.add(task));
    }

    /** Gets the final status. */
    final void request(String method, Content content, IntConsumer result) {
        if (state != State.CONNECTED) {
            result.accept(503);
            return;
        }
        dialog.send(method, content, response -> {
            if (response.status() >= 200) {
                result.accept(response.status());
            }
        });
    }

    @Override
    public final void requested(Dialog.Request request) {
        if (!isLive()) {
            request.respond(request.method().equals("BYE") ? 200 : 481, Content.NONE);
            return;
        }
        try {
            follow(request);
        } catch (RuntimeException e) {
            LOG.warning("A request in a call failed: " + Failures.kind(e));
            request.respond(500, Contents.warning("The request could not be followed"));
        }
    }

    private void follow(Dialog.Request request) {
        switch (request.method()) {
            case "BYE" -> bye(request);
            case "PRACK" -> prack(request);
            case "INVITE", "UPDATE" -> session.requested(request);
            case "INFO", "MESSAGE" -> convey(request);
            case "REFER" -> new Referrals(focus, dialog, request, this).follow(trusted);
            case "SUBSCRIBE" -> focus.watchers.subscribe(dialog, request, trusted, false);
            case "NOTIFY" -> Referral.notified(request, referProgress);
            default -> request.respond(request.method().equals("OPTIONS") ? 200 : 405, focus.contact());
        }
    }

    @Override
    public final void acknowledged(Received ack) {
        if (isLive()) {
            media.accept(Contents.sdp(ack));
        }
        session.acknowledged();
        if (byeDue) {
            sendBye();
        }
        runWaiting();
    }

    /** RFC 3261, 13.3.1.4. */
    @Override
    public final void unacknowledged() {
        boolean heard = isLive() && media.isFlowing();
        if (!heard) {
            broken();
        }
        media.rollBack();
        session.acknowledged();
        if (byeDue) {
            sendBye();
        }
    }

    @Override
    final void drop() {
        hangUp(CallLeg.Ending.HUNG_UP);
    }

    final void broken() {
        hangUp(CallLeg.Ending.BROKEN);
    }

    final void connected() {
        state = State.CONNECTED;
        focus.changed();
    }

    final void runWaiting() {
        if (!isLive() || (state == State.CONNECTED && !isFirstOfferOpen())) {
            List<Runnable> tasks = List.copyOf(waiting);
            waiting.clear();
            tasks.forEach(Runnable::run);
        }
    }

    /** For a dialog of which nothing is left to end. */
    final void over(State how, CallLeg.Ending ending) {
        dialog.close();
        gone.complete(null);
        leave(how, ending);
    }

    private boolean isFirstOfferOpen() {
        return media.awaitsAnswer() && session.awaitsAck() && media.types().isEmpty();
    }

    private void hangUp(CallLeg.Ending ending) {
        if (state == State.CONNECTED) {
            // The callee may send BYE only once its answer is acknowledged, or the time for that is up (RFC 3261, 15).
            byeDue = true;
            if (!session.awaitsAck()) {
                sendBye();
            }
            leave(State.ENDED, ending);
        } else if (isLive()) {
            abort();
            over(State.ENDED, ending);
        } else if (state == State.FAILED) {
            state = State.ENDED;
            focus.left(this);
        }
    }

    private void sendBye() {
        byeDue = false;
        dialog.send("BYE", Content.NONE, response -> gone.complete(null));
        dialog.close();
    }

    private void leave(State how, CallLeg.Ending ending) {
        if (isLive()) {
            state = how;
            session.timer.stop();
            media.close();
            runWaiting();
            focus.ended(this, ending);
        }
    }

    private void bye(Dialog.Request request) {
        boolean early = state != State.CONNECTED;
        request.respond(200, Content.NONE);
        if (early) {
            byeWhileRinging();
        }
        over(State.ENDED, early ? CallLeg.Ending.ABANDONED : CallLeg.Ending.HUNG_UP);
    }

    void byeWhileRinging() {}

    /** Its body answers the offer in our 180, or is a new offer (RFC 3262, 5). */
    private void prack(Dialog.Request request) {
        if (media.awaitsAnswer() && Contents.sdp(request).isPresent()) {
            media.accept(Contents.sdp(request));
            request.respond(200, Content.NONE);
        } else {
            session.requested(request);
        }
    }

    private void convey(Dialog.Request request) {
        if (request.method().equals("INFO") && info.take(request)) {
            request.respond(200, Content.NONE);
            return;
        }
        focus.talk.receive(this, request, reply -> {
            if (reply.isAccepted()) {
                request.respond(200, reply.content(List.of()));
            } else {
                reply.refuse(request);
            }
        });
    }
}
