package org.beacon112.ejb.psap;

import java.util.Optional;
import java.util.function.Consumer;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.jspecify.annotations.Nullable;

/** The SIP side of a call: its INVITE and then its dialog, within which messages are sent. No method blocks. */
public interface CallLeg extends CallerLink {
    /** How a call ended without the PSAP's doing. */
    enum Ending {
        /** By CANCEL, or by BYE before the answer. */
        ABANDONED,
        HUNG_UP,
        BROKEN,
        /** No one has taken our callback. */
        UNANSWERED,
        /** The PSAP that added this one to the call has dropped it. */
        WITHDRAWN
    }

    /** What the leg tells its conversation. */
    interface Events {
        /** For the INVITE, and for each request within the dialog. */
        void received(EmergencyRequest request, Consumer<Receipt> answer);

        void ended();
    }

    void ring();

    /** @param text goes in the 200 of a test call */
    void answer(boolean msdRead, @Nullable String text);

    /** Refuses with the status if it still rings, and else hangs up. */
    void end(int status);

    Optional<Ending> ending();
}
