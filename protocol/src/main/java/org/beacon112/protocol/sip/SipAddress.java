package org.beacon112.protocol.sip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Locale;
import java.util.Optional;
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
    private static final Pattern SIP = Pattern.compile(
            "(sips?):(?:([^@\\s]*)@)?(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(?::(\\d{1,5}))?(?:[;?]\\S*)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern TEL = Pattern.compile("tel:([^;\\s]+)(?:;\\S*)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern USER_PARAMETERS = Pattern.compile("[;:].*");
    private static final Pattern VISUAL_SEPARATORS = Pattern.compile("[-.() ]");

    public static Optional<SipAddress> parse(String uri) {
        Matcher sip = SIP.matcher(uri);
        if (sip.matches()) {
            int port = sip.group(4) == null ? 0 : Integer.parseInt(sip.group(4));
            String user = sip.group(2) == null
                    ? ""
                    : USER_PARAMETERS.matcher(sip.group(2)).replaceFirst("");
            return port > 65_535
                    ? Optional.empty()
                    : Optional.of(new SipAddress(lower(sip.group(1)), percentDecode(user), lower(sip.group(3)), port));
        }
        Matcher tel = TEL.matcher(uri);
        return tel.matches()
                ? Optional.of(new SipAddress("tel", percentDecode(tel.group(1)), "", 0))
                : Optional.empty();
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
        return VISUAL_SEPARATORS.matcher(user).replaceAll("");
    }

    /** Text with a malformed escape is returned as it is. */
    public static String percentDecode(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
