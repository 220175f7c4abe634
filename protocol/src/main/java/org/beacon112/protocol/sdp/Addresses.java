package org.beacon112.protocol.sdp;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Addresses in SDP. Names are never looked up, since that would block, and tell a stranger's server of the call. */
final class Addresses {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IP4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
    private static final Pattern IP6 = Pattern.compile("[0-9a-fA-F]{0,4}:[0-9a-fA-F:.]{1,44}");

    private Addresses() {}

    /** The address that ends a value such as {@code IN IP4 192.0.2.1}. */
    static Optional<InetAddress> last(String value) {
        List<String> words = SdpReader.words(value);
        String host = words.isEmpty() ? "" : words.get(words.size() - 1).replaceAll("[\\[\\]]|/.*", "");
        try {
            if (IP4.matcher(host).matches()) {
                return Optional.of(InetAddress.getByName(host));
            }
            return IP6.matcher(host).matches()
                    ? Optional.of(InetAddress.getByName("[" + host + "]"))
                    : Optional.empty();
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    static Optional<InetSocketAddress> unicast(Optional<InetAddress> address, int port) {
        return address.filter(a -> port > 0 && port <= 0xffff && !a.isAnyLocalAddress() && !a.isMulticastAddress())
                .map(a -> new InetSocketAddress(a, port));
    }

    static String text(InetAddress address) {
        return address.getHostAddress().replaceFirst("%.*", "");
    }
}
