package org.beacon112.media.srtp;

import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.protocol.sdp.Line;
import org.beacon112.protocol.sdp.MediaDescription;

/** The value of {@code a=crypto} (RFC 4568, 9). */
public record CryptoAttribute(String tag, MasterKey key) {
    public static final String NAME = "crypto";

    /** One key, and no session parameter but the window size hint: the others weaken SRTP or are not in use. */
    private static final Pattern SYNTAX = Pattern.compile("(\\d{1,9})\\s+(\\w+)\\s+(?i:inline):([A-Za-z0-9+/]+)={0,2}"
            + "(?:\\|(?:2\\^)?\\d*)?(?:\\|\\d+:([1-9]\\d?))?(?:\\s+WSH=\\d+)?");

    /** Those of a stream that we can use, in their order. */
    public static List<CryptoAttribute> of(MediaDescription stream) {
        return stream.attributes(NAME).stream()
                .flatMap(value -> parse(value).stream())
                .toList();
    }

    private static Optional<CryptoAttribute> parse(String value) {
        Matcher parts = SYNTAX.matcher(value);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String inline = parts.group(3);
        int mkiLength = parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4));
        return Stream.of(Suite.values())
                .filter(suite -> suite.name().equalsIgnoreCase(parts.group(2)))
                .filter(suite -> inline.length() == (4 * (suite.keyLength() + Suite.SALT) + 2) / 3)
                .map(suite -> new CryptoAttribute(parts.group(1), new MasterKey(suite, inline, mkiLength)))
                .findFirst();
    }

    public Line line() {
        String padded = Base64.getEncoder().encodeToString(key.keyAndSalt());
        return Line.attribute(NAME, tag + " " + key.suite() + " inline:" + padded);
    }
}
