package org.beacon112.ejb.esrp;

import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.Location;
import org.jspecify.annotations.Nullable;

/**
 * Where the ESRP's ladder leads, and why.
 *
 * @param destination a local PSAP's id, or the URI of an outside one
 * @param explanation for the call taker and the log
 * @param boundary layer and feature of the mapping
 */
public record Decision(
        String destination,
        RoutingStep step,
        String explanation,
        @Nullable Location location,
        @Nullable String boundary) {
    public boolean isLocal() {
        return isLocal(destination);
    }

    /** An id has no colon, and a URI has. */
    static boolean isLocal(String destination) {
        return !destination.contains(":");
    }
}
