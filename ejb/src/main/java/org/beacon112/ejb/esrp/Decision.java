package org.beacon112.ejb.esrp;

import java.util.List;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.Location;
import org.jspecify.annotations.Nullable;

/**
 * Where the ESRP's ladder and policy lead, and why.
 *
 * @param destination a local queue's id, or the URI of an outside one
 * @param explanation for the call taker and the log
 * @param location the caller's, from whichever step found it; never a provider's default
 * @param boundary layer and feature of the mapping
 * @param normalNextHop where the request would go if nothing diverted it (TS 103 479, 5.2.5)
 * @param diversions from the normal next hop to the destination, in order
 * @param busy whether a rule refuses the request; the destination is then the queue whose rule that is
 * @param grounds null where no policy was run
 */
public record Decision(
        String destination,
        RoutingStep step,
        String explanation,
        @Nullable Location location,
        @Nullable String boundary,
        String normalNextHop,
        List<Diversion> diversions,
        boolean busy,
        @Nullable Grounds grounds) {

    /**
     * One entry for History-Info, with its Reason (TS 103 479, 6.1.2.6).
     *
     * @param from a local queue's id, or a URI
     * @param cause a SIP status code
     * @param text one line
     */
    public record Diversion(String from, int cause, String text) {}

    public Decision {
        diversions = List.copyOf(diversions);
    }

    public Decision(
            String destination,
            RoutingStep step,
            String explanation,
            @Nullable Location location,
            @Nullable String boundary) {
        this(destination, step, explanation, location, boundary, destination, List.of(), false, null);
    }

    public Decision(
            String destination,
            RoutingStep step,
            String explanation,
            @Nullable Location location,
            @Nullable String boundary,
            String normalNextHop,
            List<Diversion> diversions,
            boolean busy) {
        this(destination, step, explanation, location, boundary, normalNextHop, diversions, busy, null);
    }

    /** The same decision, where its queue hands the request to that dequeuer. */
    public Decision handedTo(String dequeuer) {
        return new Decision(dequeuer, step, explanation, location, boundary, normalNextHop, diversions, busy, grounds);
    }

    public boolean isLocal() {
        return isLocal(destination);
    }

    /** An id has no colon, and a URI has. */
    public static boolean isLocal(String destination) {
        return !destination.contains(":");
    }
}
