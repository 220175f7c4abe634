package org.beacon112.sip.app.bridge;

import java.util.Optional;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.ejb.bridge.CallProfile;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.ejb.psap.ConflictException;
import org.beacon112.protocol.sip.NameAddress;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.sip.app.ocif.Outgoing;
import org.beacon112.sip.container.UserAgent;
import org.jspecify.annotations.Nullable;

/** A call taker's call to a caller, which is dialled once its conversation is stored. */
record Callback(Seat seat, UserAgent.Way way, String target, CallProfile profile) implements Approach {
    /** Any thread may call it. */
    static CallControl of(Foci foci, String psap, String target, @Nullable ReturnPath path, CallProfile profile) {
        UserAgent.Way way = Optional.of(target)
                .filter(NameAddress::isDiallable)
                .flatMap(uri -> foci.node.outgoing().way(uri, Outgoing.Reach.KNOWN, path))
                .orElseThrow(() -> Invitations.noWay(target));
        SeatControl control = new SeatControl(new Focus(foci, psap));
        foci.node.loop().execute(() -> control.seat.approach = new Callback(control.seat, way, target, profile));
        return control;
    }

    @Override
    public void answer(boolean msdRead, @Nullable String testAnswer) {
        Focus focus = seat.focus;
        focus.add(seat);
        try {
            focus.invitations.callBack(seat, way, target, profile);
        } catch (ConflictException e) {
            seat.record(record -> record.fault(String.valueOf(e.getMessage())));
            focus.end(CallLeg.Ending.UNANSWERED);
        }
    }
}
