package org.beacon112.ejb.esrp;

import org.beacon112.protocol.sip.Caller;

/** What the ESRP does with a request. */
public sealed interface Route {
    /** Hand it to the local PSAP, in process. */
    record ToPsap(Decision decision) implements Route {}

    /**
     * Proxy it to an outside PSAP.
     *
     * @param fallback whether the default route is left to try if that fails
     */
    record ToNextHop(String nextHop, String requestUri, boolean fallback) implements Route {}

    /** Pass an outside PSAP's message on to the caller. */
    record ToCaller(Caller caller) implements Route {}

    /** It is no emergency, and belongs to no conversation. */
    record Nowhere() implements Route {}
}
