package org.beacon112.settings;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;

/** A range of IP addresses in CIDR form. */
public record Network(InetAddress base, int prefix) {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern LITERAL =
            Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}|\\[?[0-9a-fA-F]*:[0-9a-fA-F:.]+]?");

    public Network {
        if (prefix < 0 || prefix > base.getAddress().length * 8) {
            throw new IllegalArgumentException("no prefix length: " + prefix);
        }
    }

    static Network parse(String text) {
        int slash = text.indexOf('/');
        InetAddress base = address(slash < 0 ? text : text.substring(0, slash));
        return new Network(
                base, slash < 0 ? base.getAddress().length * 8 : Integer.parseInt(text.substring(slash + 1)));
    }

    /** The address that the text spells. A host name gives none, and is never looked up. */
    public static Optional<InetAddress> literal(String text) {
        try {
            boolean isName = text.indexOf(':') < 0 && (text.isEmpty() || text.charAt(text.length() - 1) > '9');
            return !isName && LITERAL.matcher(text).matches()
                    ? Optional.of(InetAddress.getByName(text))
                    : Optional.empty();
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    /** The address as a URI's host. */
    public static String uriHost(InetAddress address) {
        String text = address.getHostAddress();
        return text.contains(":") ? "[" + text + "]" : text;
    }

    static InetAddress address(String text) {
        return literal(text).orElseThrow(IllegalArgumentException::new);
    }

    public boolean contains(InetAddress address) {
        byte[] own = base.getAddress();
        byte[] other = address.getAddress();
        return own.length == other.length
                && new BigInteger(1, own).xor(new BigInteger(1, other)).bitLength() <= own.length * 8 - prefix;
    }
}
