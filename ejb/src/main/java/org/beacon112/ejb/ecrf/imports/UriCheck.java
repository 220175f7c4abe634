package org.beacon112.ejb.ecrf.imports;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beacon112.ejb.ecrf.Boundary;
import org.beacon112.ejb.ecrf.imports.Warning.Kind;
import org.beacon112.ejb.psap.LocalPsap;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.Settings;

/** Finds the URIs that are known to lead nowhere. It contacts no host and looks up no name. */
public record UriCheck(Settings settings, LocalPsaps psaps) {
    /** RFC 2606. */
    private static final Pattern RESERVED_NAME =
            Pattern.compile("(.*\\.)?(invalid|example|test|example\\.(com|net|org))\\.?");
    /** RFC 5737 and RFC 3849, as Java writes them, and the broadcast address. */
    private static final Pattern RESERVED_ADDRESS =
            Pattern.compile("(192\\.0\\.2|198\\.51\\.100|203\\.0\\.113)\\..*|2001:db8:.*|255\\.255\\.255\\.255");

    private static final Pattern HOST_NAME = Pattern.compile("(?!.*\\.\\.)(.*\\.)?[a-z]([a-z0-9_-]*[a-z0-9])?\\.?");

    /** One warning for each cause, however many boundaries share it. */
    public void check(List<Boundary> boundaries, Warnings warnings) {
        Map<String, List<Boundary>> byCause = new LinkedHashMap<>();
        for (Boundary boundary : boundaries) {
            cause(boundary.mapping().uri())
                    .ifPresent(cause -> byCause.computeIfAbsent(cause, key -> new ArrayList<>())
                            .add(boundary));
        }
        byCause.forEach((cause, all) -> warnings.add(
                Kind.URI,
                all.get(0).label() + ": " + all.get(0).mapping().uri()
                        + (all.size() == 1 ? " leads" : " and the URIs of " + (all.size() - 1) + " more lead")
                        + " nowhere: " + cause));
    }

    private Optional<String> cause(String uri) {
        if (uri.startsWith("lost:")) {
            return lostCause(uri.substring("lost:".length()));
        }
        return SipAddress.parse(uri)
                .filter(address -> !address.host().isEmpty() && psaps.named(uri).isEmpty())
                .flatMap(this::sipCause);
    }

    private Optional<String> lostCause(String server) {
        if (server.equalsIgnoreCase(settings.get(Keys.DOMAIN))) {
            return Optional.of("that LoST server is this one");
        }
        // A forest guide only names the server, and the querier finds it.
        return settings.get(Keys.FOREST_GUIDE)
                        || settings.get(Keys.LOST_DNS_SERVER).isPresent()
                        || settings.get(Keys.LOST_SERVERS).containsKey(server)
                ? Optional.empty()
                : Optional.of("the setting ecrf.servers lacks " + server + ", and ecrf.dns-server is not set");
    }

    private Optional<String> sipCause(SipAddress address) {
        String host = address.host();
        if (isThisNode(address)) {
            return Optional.of("the host is this node, whose PSAPs are "
                    + psaps.all().stream().map(LocalPsap::id).collect(Collectors.joining(", ")));
        }
        Optional<InetAddress> literal = Network.literal(host);
        if (literal.isPresent()) {
            return literal.filter(ip -> ip.isAnyLocalAddress()
                            || ip.isMulticastAddress()
                            || RESERVED_ADDRESS.matcher(ip.getHostAddress()).matches())
                    .map(ip -> host + " is a reserved address");
        }
        if (!HOST_NAME.matcher(host).matches()) {
            return Optional.of(host + " is neither a host name nor an address");
        }
        return RESERVED_NAME.matcher(host).matches()
                ? Optional.of(host + " is a name reserved for examples and tests")
                : Optional.empty();
    }

    /** Whether a local PSAP would be found at that host and port. */
    private boolean isThisNode(SipAddress address) {
        String at = "@" + address.host() + (address.port() == 0 ? "" : ":" + address.port());
        return psaps.all().stream()
                .limit(1)
                .anyMatch(psap ->
                        psaps.named(address.scheme() + ":" + psap.id() + at).isPresent());
    }
}
