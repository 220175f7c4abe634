package org.beacon112.ejb.esrp;

import java.util.List;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.esrp.RoutingStep;

/** The route for a request on which routing has failed. It uses no location, policy or database code. */
final class LastResort {
    private static final Logger LOG = Logger.getLogger(LastResort.class.getName());

    private final String destination;
    private final Attempts attempts;

    /** @param destination a local PSAP's id, or a URI */
    LastResort(String destination, Attempts attempts) {
        this.destination = destination;
        this.attempts = attempts;
    }

    String destination() {
        return destination;
    }

    Decision decision(String explanation) {
        return new Decision(destination, RoutingStep.LAST_RESORT, explanation, null, null);
    }

    Route after(Throwable fault, EmergencyRequest request) {
        LOG.severe("Routing failed on " + request.callId() + ", which takes the last resort: " + Failures.kind(fault));
        return attempts.direct(
                request, decision("Routing failed on this request, so it took the last resort."), List.of());
    }
}
