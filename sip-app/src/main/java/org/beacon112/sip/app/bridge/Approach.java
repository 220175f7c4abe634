package org.beacon112.sip.app.bridge;

import org.beacon112.ejb.psap.CallLeg;
import org.jspecify.annotations.Nullable;

/** How a call has come to a PSAP's seat, and so who waits for that PSAP's answer. */
interface Approach {
    /** The call is on the bridge already. */
    Approach NONE = new Approach() {};

    default void ring() {}

    /** @param testAnswer the text for a test call */
    default void answer(boolean msdRead, @Nullable String testAnswer) {}

    /**
     * The conversation is closed.
     *
     * @param status for whoever still waits
     * @return false if the call is to end by itself
     */
    default boolean close(int status) {
        return true;
    }

    default void over(CallLeg.Ending how) {}
}
