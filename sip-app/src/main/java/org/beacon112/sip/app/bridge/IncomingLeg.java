package org.beacon112.sip.app.bridge;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beacon112.ejb.bridge.CallProfile;
import org.beacon112.ejb.bridge.CallView;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.ejb.psap.Receipt;
import org.beacon112.protocol.ecall.Ecall;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.Sdp;
import org.beacon112.settings.Keys;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.beacon112.sip.container.UserAgent;
import org.jspecify.annotations.Nullable;

/** A party that has dialled in. */
@SuppressWarnings("FutureReturnValueIgnored") // dropping a leg twice does nothing
final class IncomingLeg extends Leg {
    /** TS 103 479, 6.1.2.10. */
    private static final int LOOPED_PACKETS = 3;

    private static final Duration LOOPBACK_TIME = Duration.ofSeconds(10);

    private final Dialog.Request invite;
    private final Optional<String> offer;
    private final List<CallView.StreamView> offered;
    private final Content ringing;
    private boolean rung;
    private boolean testing;

    IncomingLeg(Focus focus, Who who, UserAgent.Taken call) {
        super(
                focus,
                who,
                call.dialog(),
                requireNonNull(call.request().flow()).listener().zone(),
                call.request().flow());
        invite = call.request();
        offer = Contents.sdp(invite);
        CallProfile profile = CallProfile.offeredIn(Contents.body(invite));
        offered = profile.media().stream()
                .map(type -> new CallView.StreamView(
                        type, "", profile.protection() != CallProfile.Protection.NONE, "sendrecv", false, null))
                .toList();
        ringing = focus.contact()
                .with("Recv-Info", Ecall.PURPOSE)
                .and(acceptance(false).alertError());
        session.met(invite);
    }

    void ring() {
        if (state != State.RINGING) {
            return;
        }
        if (!Contents.lists(invite, "Require", "100rel")) {
            invite.respond(180, ringing);
            return;
        }
        // RFC 3262, 5: the first reliable response to an INVITE without an offer has ours.
        List<Part> sdp = offer.isEmpty() && !rung ? List.of(media.offer(null)) : List.of();
        rung = true;
        invite.respondReliably(180, ringing.and(Contents.of(sdp)));
    }

    /** @param testAnswer the text for a test call, which then ends by itself */
    void accept(boolean msdRead, @Nullable String testAnswer) {
        if (state != State.RINGING) {
            return;
        }
        if (testAnswer != null) {
            testing = offer.filter(sdp -> sdp.contains("a=loopback")).isPresent();
            media.configure(options -> options.withLoopback(LOOPED_PACKETS));
        }
        List<Part> parts = new ArrayList<>(description().stream().toList());
        Optional.ofNullable(testAnswer).map(Part::ofText).ifPresent(parts::add);
        connected();
        invite.respond(
                200,
                session.accepting(invite)
                        .with("Recv-Info", Ecall.PURPOSE)
                        .and(acceptance(msdRead).content(parts)));
        runWaiting();
        if (testing) {
            focus.node.loop().schedule(LOOPBACK_TIME, this::drop);
        }
    }

    /** Whether it is a test call whose packets are being mirrored. */
    boolean isLoopingBack() {
        return testing && !media.types().isEmpty();
    }

    void refuse(int status, Content content) {
        if (state == State.RINGING) {
            invite.respond(status, content);
            over(State.ENDED, CallLeg.Ending.BROKEN);
        }
    }

    void refuse(Receipt receipt) {
        if (state == State.RINGING) {
            new Acceptance(receipt, invite, false, "").refuse(invite);
            over(State.ENDED, CallLeg.Ending.BROKEN);
        }
    }

    @Override
    public void cancelled() {
        // The container's 487 stands, also where we have answered a moment later.
        over(State.ENDED, CallLeg.Ending.ABANDONED);
    }

    @Override
    List<CallView.StreamView> media() {
        return state == State.RINGING ? offered : super.media();
    }

    @Override
    boolean hasDialledIn() {
        return true;
    }

    @Override
    void abort() {
        invite.respond(480, Contents.warning("The call cannot be taken now"));
    }

    @Override
    void byeWhileRinging() {
        invite.respond(487, Content.NONE);
    }

    /** None where our offer in the 180 has been answered. */
    private Optional<Part> description() {
        if (offer.isEmpty()) {
            return rung && !media.awaitsAnswer() ? Optional.empty() : Optional.of(media.offer(null));
        }
        // An UPDATE may have replaced the INVITE's offer while it rang.
        return media.lastAnswer().or(() -> media.answer(offer.get())).or(() -> {
            fault = "Its session description cannot be read.";
            return Optional.of(Sdp.refusing(offer.get(), 1, 1));
        });
    }

    private Acceptance acceptance(boolean msdRead) {
        return new Acceptance(
                Receipt.ACCEPTED, invite, msdRead, focus.node.settings().get(Keys.DOMAIN));
    }
}
