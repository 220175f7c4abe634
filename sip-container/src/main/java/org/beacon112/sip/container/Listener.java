package org.beacon112.sip.container;

import java.net.InetSocketAddress;

/**
 * A socket on which the container receives SIP.
 *
 * @param zone a label such as "border" or "inner", which selects the servlet for initial requests
 */
public record Listener(String zone, Transport transport, InetSocketAddress address) {
    public Listener {
        if (address.isUnresolved()) {
            throw new IllegalArgumentException("The SIP listening address " + address.getHostString() + " is unknown.");
        }
    }
}
