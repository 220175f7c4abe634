package org.beacon112.media.msrp;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One hop of a path (RFC 4975, 6).
 *
 * @param host without the brackets of an IPv6 address
 * @param session empty in some relays' URIs
 */
record MsrpUri(boolean secure, String host, int port, String session) {
    private static final int DEFAULT_PORT = 2855;
    private static final int MOST_HOPS = 10;
    private static final Pattern FORM = Pattern.compile(
            "msrp(s?)://(?:[!-.0-?A-~]*@)?(?:([\\w.-]{1,253})|\\[([\\p{XDigit}:.]+)])(?::(\\d{1,5}))?"
                    + "(?:/([\\w.~+=/%-]*))?;[a-z0-9]+(?:;[!-~]*)?",
            Pattern.CASE_INSENSITIVE);

    /** The hops of a path, nearest first; none if any is malformed. */
    static List<MsrpUri> path(String text) {
        List<MsrpUri> hops = new ArrayList<>();
        for (String hop : text.strip().split(" +", -1)) {
            Matcher uri = FORM.matcher(hop);
            if (!uri.matches() || hops.size() == MOST_HOPS) {
                return List.of();
            }
            int port = uri.group(4) == null ? DEFAULT_PORT : Integer.parseInt(uri.group(4));
            if (port > 65_535) {
                return List.of();
            }
            String host = requireNonNullElse(uri.group(2), uri.group(3));
            hops.add(new MsrpUri(!uri.group(1).isEmpty(), host, port, requireNonNullElse(uri.group(5), "")));
        }
        return hops;
    }

    @Override
    public String toString() {
        String authority = (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
        return (secure ? "msrps://" : "msrp://") + authority + "/" + session + ";tcp";
    }
}
