package org.beacon112.sip.container.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import gov.nist.javax.sip.header.SIPHeader;
import java.text.ParseException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads From and To, keeping as much of a malformed one as can be kept. */
final class Parties {
    private static final String ANONYMOUS = "sip:anonymous@anonymous.invalid";
    private static final Pattern TAG = Pattern.compile("(?i);\\s*+tag\\s*+=\\s*+([\\w.!%*+`'~-]+)");
    private static final Pattern URI = Pattern.compile("(?i)\\b(?:sips?|tel|urn):[^<>]+");

    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Parties() {}

    static SIPHeader parse(String name, @Nullable String value) throws ParseException {
        String text = bracketed(value == null ? ANONYMOUS : value);
        try {
            return Headers.parse(name, text);
        } catch (ParseException e) {
            return repair(name, text);
        }
    }

    /** RFC 3261 20.10: without brackets, parameters belong to the header. JAIN-SIP forgets that for a URN. */
    private static String bracketed(String text) {
        if (text.indexOf('<') >= 0) {
            return text;
        }
        int semicolon = text.indexOf(';');
        int end = semicolon < 0 ? text.length() : semicolon;
        return "<" + text.substring(0, end).strip() + ">" + text.substring(end);
    }

    private static SIPHeader repair(String name, String text) throws ParseException {
        Matcher tag = TAG.matcher(text);
        String parameters = tag.find() ? ";tag=" + tag.group(1) : "";
        String address = tag.replaceAll("");
        Matcher uri = URI.matcher(address);
        if (uri.find()) {
            String rebuilt = quoted(address.substring(0, uri.start())) + "<"
                    + escaped(uri.group().strip()) + ">";
            try {
                return Headers.parse(name, rebuilt + parameters);
            } catch (ParseException e) {
                return anonymous(name, address, parameters);
            }
        }
        return anonymous(name, address, parameters);
    }

    private static SIPHeader anonymous(String name, String shownAs, String parameters) throws ParseException {
        return Headers.parse(name, quoted(shownAs) + "<" + ANONYMOUS + ">" + parameters);
    }

    private static String quoted(String displayName) {
        String plain = displayName.replaceAll("[\"\\\\<>]", "").strip();
        return plain.isEmpty() ? "" : "\"" + plain + "\" ";
    }

    /** Percent-encodes what no URI may hold. */
    static String escaped(String uri) {
        StringBuilder escaped = new StringBuilder();
        for (byte b : uri.getBytes(UTF_8)) {
            if (b <= ' ' || "\"#\\^`{|}".indexOf(b) >= 0) {
                HEX.toHexDigits(escaped.append('%'), b);
            } else {
                escaped.append((char) b);
            }
        }
        return escaped.toString();
    }
}
