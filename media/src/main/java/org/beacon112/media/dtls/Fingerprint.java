package org.beacon112.media.dtls;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.protocol.sdp.Line;

/**
 * A certificate's hash, as in {@code a=fingerprint} (RFC 8122).
 *
 * @param algorithm its name in the JDK
 * @param hash upper-case hexadecimal, with colons
 */
public record Fingerprint(String algorithm, String hash) {
    public static final String NAME = "fingerprint";

    private static final Pattern SYNTAX = Pattern.compile("(SHA-(?:1|224|256|384|512))\\s+([0-9A-F:]{59,191})");

    public static Optional<Fingerprint> parse(String value) {
        Matcher parts = SYNTAX.matcher(value.toUpperCase(Locale.ROOT));
        return parts.matches() ? Optional.of(new Fingerprint(parts.group(1), parts.group(2))) : Optional.empty();
    }

    static Fingerprint of(String algorithm, byte[] certificate) {
        try {
            byte[] hash = MessageDigest.getInstance(algorithm).digest(certificate);
            return new Fingerprint(
                    algorithm, HexFormat.ofDelimiter(":").withUpperCase().formatHex(hash));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("This Java runtime lacks " + algorithm, e);
        }
    }

    boolean matches(byte[] certificate) {
        return equals(of(algorithm, certificate));
    }

    public Line line() {
        return Line.attribute(NAME, algorithm.toLowerCase(Locale.ROOT) + " " + hash);
    }
}
