package org.beacon112.sip.app.bridge;

import java.util.function.Consumer;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.ejb.psap.Receipt;
import org.beacon112.sip.container.UserAgent;
import org.jspecify.annotations.Nullable;

/** A caller's INVITE, which rings until its PSAP answers it into the conference. */
final class EmergencyCall implements Approach {
    private final IncomingLeg leg;
    private final Runnable onAbandoned;
    private boolean answered;

    private EmergencyCall(IncomingLeg leg, Runnable onAbandoned) {
        this.leg = leg;
        this.onAbandoned = onAbandoned;
    }

    /** Any thread may call it. Returns what takes the conversation's receipt for the INVITE. */
    static Consumer<Receipt> begin(Seat seat, UserAgent.Taken call, Runnable onAbandoned) {
        Focus focus = seat.focus;
        IncomingLeg leg = new IncomingLeg(focus, Arrivals.who(Role.CALLER, call.request(), false), call);
        focus.node.loop().execute(() -> {
            seat.approach = new EmergencyCall(leg, onAbandoned);
            focus.caller = leg;
            focus.add(seat);
            focus.add(leg);
        });
        return receipt -> {
            if (receipt != Receipt.ACCEPTED) {
                focus.node.loop().execute(() -> leg.refuse(receipt));
            }
        };
    }

    @Override
    public void ring() {
        leg.ring();
    }

    @Override
    public void answer(boolean msdRead, @Nullable String testAnswer) {
        answered = true;
        leg.accept(msdRead, testAnswer);
    }

    @Override
    public boolean close(int status) {
        if (!answered && status == 480) {
            onAbandoned.run();
        }
        leg.refuse(
                status,
                Contents.warning(
                        status == 480 ? "No call taker has answered" : "The call taker has declined the call"));
        return !leg.isLoopingBack();
    }

    @Override
    public void over(CallLeg.Ending how) {
        if (how == CallLeg.Ending.ABANDONED) {
            onAbandoned.run();
        }
    }
}
