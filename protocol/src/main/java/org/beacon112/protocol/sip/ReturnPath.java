package org.beacon112.protocol.sip;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/**
 * How a party's last request reached us, and so how ours can reach it. Behind NAT there is no other way.
 *
 * @param zone the listener's zone, border or inner
 * @param address the source address
 * @param port the source port
 * @param listeningPort where the party says it listens at that same address; 0 if it does not
 * @param provider the id of the listed provider that the request came through
 */
public record ReturnPath(
        String zone,
        String transport,
        String address,
        int port,
        int listeningPort,
        @Nullable String provider) {
    /** Of a party whose request we know only by report. */
    public static final ReturnPath NONE = new ReturnPath("none", "NONE", "0.0.0.0", 0, 0);

    public ReturnPath(String zone, String transport, String address, int port, int listeningPort) {
        this(zone, transport, address, port, listeningPort, null);
    }

    /** Reads what {@link #toString} wrote. */
    public static ReturnPath parse(String text) {
        String[] words = text.split(" ", 6);
        return new ReturnPath(
                words[0],
                words[1],
                words[2],
                Integer.parseInt(words[3]),
                Integer.parseInt(words[4]),
                words.length > 5 ? words[5] : null);
    }

    /** An address may be written {@code name/literal}, so that TLS can check the name without a look-up. */
    public InetSocketAddress socketAddress(int atPort) {
        String[] parts = address.split("/", 2);
        try {
            InetAddress literal = InetAddress.getByName(parts[parts.length - 1]);
            return new InetSocketAddress(
                    parts.length == 1 ? literal : InetAddress.getByAddress(parts[0], literal.getAddress()), atPort);
        } catch (UnknownHostException e) {
            return InetSocketAddress.createUnresolved(address, atPort);
        }
    }

    public boolean isFromBorder() {
        return zone.equals("border");
    }

    @Override
    public String toString() {
        return zone + " " + transport + " " + address + " " + port + " " + listeningPort
                + (provider == null ? "" : " " + provider);
    }
}
