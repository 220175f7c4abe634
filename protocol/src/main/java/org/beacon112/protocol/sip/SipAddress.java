package org.beacon112.protocol.sip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The parts of a {@code sip:}, {@code sips:} or {@code tel:} URI that name a party.
 *
 * @param user percent-decoded and without parameters; the number of a {@code tel:} URI; empty if there is none
 * @param host in lower case, an IPv6 address in brackets; empty for {@code tel:}
 * @param port 0 if there is none
 */
public record SipAddress(String scheme, String user, String host, int port) {
    private static final int MAX_PORT_DIGITS = 5;
    private static final Pattern TEL = Pattern.compile("tel:([^;\\s]+)(?:;\\S*)?", Pattern.CASE_INSENSITIVE);
    private static final String VISUAL_SEPARATORS = "-.() ";

    public static Optional<SipAddress> parse(String uri) {
        if (Ascii.has(uri, 0, "tel:")) {
            Matcher tel = TEL.matcher(uri);
            return tel.matches()
                    ? Optional.of(new SipAddress("tel", percentDecode(tel.group(1)), "", 0))
                    : Optional.empty();
        }
        String scheme = Ascii.has(uri, 0, "sip:") ? "sip" : "sips";
        if (!Ascii.has(uri, 0, scheme) || !uri.startsWith(":", scheme.length())) {
            return Optional.empty();
        }
        int start = scheme.length() + 1;
        if (span(uri, start, c -> c != ' ' && (c < '\t' || c > '\r')) < uri.length()) {
            return Optional.empty();
        }
        int at = uri.indexOf('@');
        Optional<SipAddress> withUser = at < 0
                ? Optional.empty()
                : atHost(
                        scheme,
                        uri.substring(start, span(uri, start, c -> c != '@' && c != ';' && c != ':')),
                        uri,
                        at + 1);
        // The @ may belong to a parameter.
        return withUser.isPresent() ? withUser : atHost(scheme, "", uri, start);
    }

    /** By hand, since each request's URIs are read many times. */
    private static Optional<SipAddress> atHost(String scheme, String user, String uri, int start) {
        boolean bracketed = uri.startsWith("[", start);
        int end = bracketed
                ? span(uri, start + 1, c -> c == ':' || c == '.' || (c < 0x80 && Character.digit(c, 16) >= 0))
                : span(uri, start, c -> c == '.' || c == '_' || c == '-' || (c < 0x80 && Character.isLetterOrDigit(c)));
        if (bracketed ? end == start + 1 || !uri.startsWith("]", end) : end == start) {
            return Optional.empty();
        }
        int hostEnd = bracketed ? end + 1 : end;
        int portEnd = uri.startsWith(":", hostEnd) ? span(uri, hostEnd + 1, c -> c >= '0' && c <= '9') : hostEnd;
        int digits = portEnd - hostEnd - 1;
        if (digits == 0
                || digits > MAX_PORT_DIGITS
                || (portEnd < uri.length() && ";?".indexOf(uri.charAt(portEnd)) < 0)) {
            return Optional.empty();
        }
        int port = digits < 0 ? 0 : Integer.parseInt(uri, hostEnd + 1, portEnd, 10);
        return port > 65_535
                ? Optional.empty()
                : Optional.of(new SipAddress(scheme, percentDecode(user), lower(uri.substring(start, hostEnd)), port));
    }

    /** Where the run of such characters ends. */
    private static int span(String text, int from, IntPredicate allowed) {
        int end = from;
        while (end < text.length() && allowed.test(text.charAt(end))) {
            end++;
        }
        return end;
    }

    /** What to compare URIs by: the address of record, or the URI itself where it has none. */
    public static String party(String uri) {
        return parse(uri).map(SipAddress::addressOfRecord).orElse(uri);
    }

    /** {@code user@host}: the same for every way of writing one party's URI. */
    public String addressOfRecord() {
        return host.isEmpty() ? dialString() : user + "@" + host;
    }

    /** The user part without RFC 3966's visual separators. */
    public String dialString() {
        StringBuilder digits = new StringBuilder(user.length());
        for (int i = 0; i < user.length(); i++) {
            if (VISUAL_SEPARATORS.indexOf(user.charAt(i)) < 0) {
                digits.append(user.charAt(i));
            }
        }
        return digits.toString();
    }

    /** Text with a malformed escape is returned as it is. */
    public static String percentDecode(String text) {
        try {
            return text.indexOf('%') < 0 ? text : URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
