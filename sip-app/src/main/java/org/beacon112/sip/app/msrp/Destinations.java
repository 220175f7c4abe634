package org.beacon112.sip.app.msrp;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.function.Predicate;
import org.beacon112.settings.Keys;
import org.beacon112.settings.MsrpKeys;
import org.beacon112.settings.Settings;

/** Where an MSRP path may lead us. A caller writes it, so it must not open the operator's own network. */
final class Destinations implements Predicate<InetAddress> {
    private final Settings settings;

    Destinations(Settings settings) {
        this.settings = settings;
    }

    @Override
    public boolean test(InetAddress address) {
        if (address.isAnyLocalAddress() || address.isMulticastAddress() || address.isLinkLocalAddress()) {
            return false;
        }
        if (settings.get(MsrpKeys.PRIVATE_PEERS).stream().anyMatch(network -> network.contains(address))) {
            return true;
        }
        return address.isLoopbackAddress()
                ? settings.get(Keys.TRUST_LOOPBACK)
                : !isPrivate(address) && !isOurs(address);
    }

    /** RFC 1918, 4193 and 6598, and "this network". */
    private static boolean isPrivate(InetAddress address) {
        byte[] bytes = address.getAddress();
        if (address instanceof Inet6Address) {
            // All but global unicast, which also rules out the forms that embed an IPv4 address.
            return (bytes[0] & 0xe0) != 0x20;
        }
        return address.isSiteLocalAddress() || bytes[0] == 0 || (bytes[0] == 100 && (bytes[1] & 0xc0) == 64);
    }

    private static boolean isOurs(InetAddress address) {
        try {
            return NetworkInterface.getByInetAddress(address) != null;
        } catch (SocketException e) {
            return true;
        }
    }
}
