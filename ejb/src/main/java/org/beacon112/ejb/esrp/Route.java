package org.beacon112.ejb.esrp;

import java.util.List;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HistoryInfo;
import org.jspecify.annotations.Nullable;

/** What the ESRP does with a request. */
public sealed interface Route {
    /** Hand it to the local PSAP, in process. */
    record ToPsap(Decision decision) implements Route {}

    /**
     * Proxy it to an outside PSAP.
     *
     * @param fallback whether another choice is left if that fails
     * @param diversions the destinations that were passed over, for History-Info
     * @param delivery is told the outcome; absent for a running chat's message and for the last resort
     */
    record ToNextHop(
            String nextHop,
            String requestUri,
            boolean fallback,
            List<HistoryInfo.Passed> diversions,
            @Nullable Delivery delivery)
            implements Route {
        public ToNextHop(String nextHop, String requestUri, boolean fallback) {
            this(nextHop, requestUri, fallback, List.of(), null);
        }
    }

    /** Pass an outside PSAP's message on to the caller. */
    record ToCaller(Caller caller) implements Route {}

    /** A rule refuses it, or no destination takes it. */
    record Refused(int status, String reason) implements Route {}

    /** It is no emergency, and belongs to no conversation. */
    record Nowhere() implements Route {}
}
