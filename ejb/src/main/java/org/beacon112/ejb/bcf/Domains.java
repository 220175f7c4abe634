package org.beacon112.ejb.bcf;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.Settings;

/** The network's public and private names (TS 103 698, annex D.2). */
@Dependent
public class Domains {
    private static final Pattern HOST_PORT = Pattern.compile(
            "(?<![\\w.-])(\\[[0-9a-f:.]++]|(?:[0-9a-f]{0,4}:){2,7}[0-9a-f]{1,4}(?![\\w.])|[\\w-]++(?:\\.[\\w-]++){0,126}+)"
                    + "(?::(\\d{1,5})(?![\\w@]|\\.\\d))?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern BEFORE_HOST = Pattern.compile("(?<=@|sip:|sips:|://)", Pattern.CASE_INSENSITIVE);
    private static final Pattern REST_OF_USER = Pattern.compile("[^\\s<>,@]{0,200}+@");
    private static final Pattern MADDR = Pattern.compile(";\\s*+maddr=[^;>?\\s,]*+", Pattern.CASE_INSENSITIVE);

    /** @param inner a host, with an optional port and transport */
    private record Pair(String outer, String inner, SipAddress address) {}

    private final List<Pair> pairs = new ArrayList<>();
    private final List<String> privateDomains;
    private final Set<String> publicNames = new HashSet<>();
    private final String publicAddress;
    private final InetAddress innerAddress;
    private final List<Integer> innerPorts;

    @Inject
    public Domains(Settings settings) {
        settings.get(BorderKeys.DOMAIN_MAP)
                .forEach((outer, inner) -> pairs.add(
                        new Pair(outer, inner, SipAddress.parse("sip:" + inner).orElseThrow())));
        pairs.sort(Comparator.comparingInt(pair -> -pair.address().host().length()));
        privateDomains = settings.get(BorderKeys.PRIVATE_DOMAINS);
        innerAddress = settings.get(Keys.INNER_ADDRESS);
        innerPorts = List.of(settings.port(Keys.INNER_SIP_PORT), settings.port(Keys.INNER_TLS_PORT));
        publicAddress = BorderKeys.publicAddress(settings);
        publicNames.add(publicAddress.toLowerCase(Locale.ROOT));
        publicNames.add(settings.get(Keys.DOMAIN).toLowerCase(Locale.ROOT));
    }

    /** Whether the URI is at this border's address or at one of the network's public domains. */
    boolean isPublic(String uri) {
        return inward(uri).isPresent()
                || SipAddress.parse(uri)
                        .map(address -> address.host() + (address.port() == 0 ? "" : ":" + address.port()))
                        .filter(publicNames::contains)
                        .isPresent();
    }

    /** Whether the URI is at one of this node's inner SIP ports. */
    public boolean isInnerListener(String uri) {
        return SipAddress.parse(uri)
                .filter(address -> innerPorts.contains(address.port()))
                .flatMap(address -> Network.literal(address.host()))
                .filter(address -> innerAddress.isAnyLocalAddress() || address.equals(innerAddress))
                .isPresent();
    }

    /** The private URI for one in a public domain. It keeps the user alone: other parts could steer it elsewhere. */
    public Optional<String> inward(String uri) {
        return SipAddress.parse(uri)
                .filter(address -> !address.user().isEmpty())
                .flatMap(address -> pairs.stream()
                        .filter(pair -> pair.outer().equals(address.host()))
                        .findFirst()
                        .map(pair -> uri.substring(0, uri.indexOf('@') + 1) + pair.inner()));
    }

    /** Puts its public domain, or else the border's address, in the place of each IP address and private name. */
    public String outward(String value) {
        if (value.indexOf('.') < 0 && value.indexOf(':') < 0 && value.indexOf('@') < 0 && value.indexOf(';') < 0) {
            return value;
        }
        String text = MADDR.matcher(value).replaceAll("");
        return HOST_PORT.matcher(text).replaceAll(found -> {
            String host = found.group(1).toLowerCase(Locale.ROOT);
            if (host.indexOf('.') < 0 && host.indexOf(':') < 0 && !isUriHost(text, found.start(), found.end())) {
                return "$0";
            }
            int port = found.group(2) == null ? 0 : Integer.parseInt(found.group(2));
            return mapped(host, port).orElseGet(() -> isPrivate(host) ? publicAddress : "$0");
        });
    }

    private static boolean isUriHost(String text, int start, int end) {
        return BEFORE_HOST
                        .matcher(text)
                        .useTransparentBounds(true)
                        .region(start, start)
                        .lookingAt()
                && !REST_OF_USER.matcher(text).region(end, text.length()).lookingAt();
    }

    private Optional<String> mapped(String host, int port) {
        return pairs.stream()
                .filter(pair -> isWithin(host, pair.address().host()))
                .filter(pair -> pair.address().port() == 0 || pair.address().port() == port)
                .map(Pair::outer)
                .findFirst();
    }

    private boolean isPrivate(String host) {
        if (Network.literal(host).isPresent()) {
            return true;
        }
        return host.indexOf(':') < 0
                && (host.indexOf('.') < 0
                        || privateDomains.stream().anyMatch(domain -> isWithin(host, domain))
                        || pairs.stream()
                                .anyMatch(pair -> isWithin(host, pair.address().host())));
    }

    private static boolean isWithin(String host, String domain) {
        return host.equals(domain) || host.endsWith("." + domain);
    }
}
