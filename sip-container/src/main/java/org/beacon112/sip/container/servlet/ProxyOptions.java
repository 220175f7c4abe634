package org.beacon112.sip.container.servlet;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import javax.servlet.sip.SipURI;

/** The options that a proxy and its branches both have, and that the container keeps switched off. */
@SuppressWarnings("DoNotCallSuggester") // they implement the subclasses' interfaces
abstract class ProxyOptions {
    public boolean getRecurse() {
        return false;
    }

    public void setRecurse(boolean recurse) {
        refuse(recurse, "follow redirections");
    }

    public boolean getAddToPath() {
        return false;
    }

    public void setAddToPath(boolean addToPath) {
        refuse(addToPath, "add Path headers");
    }

    public SipURI getPathURI() {
        throw new IllegalStateException("The proxy adds no Path header.");
    }

    public void setOutboundInterface(InetAddress address) {
        refuse(true, "choose interfaces; use Flows.sendFrom");
    }

    public void setOutboundInterface(InetSocketAddress address) {
        setOutboundInterface(address.getAddress());
    }

    static void refuse(boolean wanted, String what) {
        if (wanted) {
            throw new UnsupportedOperationException("The proxy does not " + what + ".");
        }
    }

    static int positive(int seconds) {
        if (seconds <= 0) {
            throw new IllegalArgumentException("A proxy timeout must be at least one second.");
        }
        return seconds;
    }
}
