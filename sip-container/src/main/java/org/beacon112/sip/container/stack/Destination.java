package org.beacon112.sip.container.stack;

import gov.nist.javax.sip.message.SIPRequest;
import javax.sip.address.URI;
import javax.sip.header.RouteHeader;
import org.beacon112.sip.container.Flow;
import org.jspecify.annotations.Nullable;

/** Where a request is sent. */
public sealed interface Destination {
    /** Exactly this flow. If it is closed, a new connection goes to the same address at {@code reconnectPort}. */
    record Over(Flow flow, int reconnectPort) implements Destination {
        public Over(Flow flow) {
            this(flow, flow.remote().getPort());
        }
    }

    /** The host that a URI names, from a listener of the zone, or of any zone if that is null. */
    record Towards(URI uri, @Nullable String zone) implements Destination {}

    /** RFC 3261 8.1.2: the first Route, else the Request-URI. */
    static Destination nextHop(SIPRequest request, @Nullable String zone) {
        return new Towards(
                request.getHeader(RouteHeader.NAME) instanceof RouteHeader route
                        ? route.getAddress().getURI()
                        : request.getRequestURI(),
                zone);
    }
}
