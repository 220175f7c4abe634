package org.beacon112.ejb.node;

import java.net.InetAddress;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.Settings;

/** How others reach this node. */
public final class OwnUrls {
    private OwnUrls() {}

    /** Scheme, host and port: as the operator has set them, or else those that HTTP or HTTPS listens on. */
    public static String base(Settings settings, Key<String> publicUrl, boolean secure) {
        return settings.get(publicUrl).isEmpty()
                ? (secure ? "https://" : "http://")
                        + hostPort(settings, Keys.HTTP_ADDRESS, secure ? Keys.HTTPS_PORT : Keys.HTTP_PORT)
                : settings.get(publicUrl);
    }

    /** The domain stands in for a listener on every address. */
    public static String hostPort(Settings settings, Key<InetAddress> address, Key<Integer> port) {
        InetAddress bound = settings.get(address);
        return (bound.isAnyLocalAddress() ? settings.get(Keys.DOMAIN) : Network.uriHost(bound)) + ":"
                + settings.port(port);
    }
}
