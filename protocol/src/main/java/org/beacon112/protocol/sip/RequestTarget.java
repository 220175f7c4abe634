package org.beacon112.protocol.sip;

import java.util.List;

/** Chooses the Request-URI of an emergency request. */
public final class RequestTarget {
    private RequestTarget() {}

    /**
     * The URN (TS 103 479, 6.1.2.2), or the next hop's own URI for an administrative number or equipment that needs it.
     *
     * @param withoutUrn the URIs of such equipment; one without a user part stands for all at its host and port
     */
    public static String of(String target, String nextHop, List<String> withoutUrn) {
        boolean unfit = !withoutUrn.isEmpty()
                && SipAddress.parse(nextHop)
                        .filter(hop -> withoutUrn.stream()
                                .flatMap(uri -> SipAddress.parse(uri).stream())
                                .anyMatch(listed -> listed.host().equals(hop.host())
                                        && listed.port() == hop.port()
                                        && (listed.user().isEmpty()
                                                || listed.user().equals(hop.user()))))
                        .isPresent();
        return unfit || !target.regionMatches(true, 0, "urn:", 0, 4) ? nextHop : target;
    }
}
