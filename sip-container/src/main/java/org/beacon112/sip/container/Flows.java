package org.beacon112.sip.container;

import java.util.Set;
import javax.servlet.sip.SipServletMessage;
import javax.servlet.sip.SipServletRequest;
import org.beacon112.sip.container.servlet.ContainerRequest;
import org.beacon112.sip.container.servlet.ContainerResponse;

/** Where a message came from, and how a request leaves. */
public final class Flows {
    private Flows() {}

    /** @throws IllegalArgumentException if the message did not come from the network */
    public static Flow of(SipServletMessage received) {
        Flow flow =
                received instanceof ContainerRequest request ? request.flow() : ((ContainerResponse) received).flow();
        if (flow == null) {
            throw new IllegalArgumentException("The message did not come from the network.");
        }
        return flow;
    }

    /** The names that the sender has proved by a trusted certificate; none without TLS. */
    public static Set<String> peerNames(SipServletRequest received) {
        return ((ContainerRequest) received).peerNames();
    }

    /**
     * Makes the request leave over exactly this flow, whatever its Request-URI and Route say. Call it before {@code
     * send} or {@code proxyTo}. A closed TCP or TLS flow is connected anew; a closed WebSocket gives 503.
     */
    public static void sendOver(SipServletRequest request, Flow flow) {
        ((ContainerRequest) request).sendOver(flow);
    }

    /**
     * Makes the request leave from a listener of the zone, and undoes {@link #sendOver}. Without either, a proxied
     * request leaves from the zone it arrived in, and a new one from the first listener of its transport.
     */
    public static void sendFrom(SipServletRequest request, String zone) {
        ((ContainerRequest) request).sendFrom(zone);
    }
}
