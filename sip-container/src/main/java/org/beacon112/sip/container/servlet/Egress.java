package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.message.SIPRequest;
import org.beacon112.sip.container.stack.Destination;
import org.jspecify.annotations.Nullable;

/** How requests are to leave: over a flow, else towards their next hop from a zone, else from any zone. */
record Egress(Destination.@Nullable Over flow, @Nullable String zone) {
    static final Egress ANY = new Egress(null, null);

    Destination of(SIPRequest request) {
        return flow == null ? Destination.nextHop(request, zone) : flow;
    }
}
