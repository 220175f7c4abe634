package org.beacon112.settings;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings of the border, and the roles of a node. */
public final class BorderKeys {
    static final Declarations KEYS = new Declarations();

    /** The id of the provider that {@link Keys#TRUST_LOOPBACK} declares. */
    public static final String LOOPBACK = "loopback";

    public static final Key<Set<NodeRole>> ROLES = KEYS.key(
            "roles",
            new Type<>("some of bcf, esrp, ecrf, lis, psap, ocif and bridge, separated by commas", BorderKeys::roles),
            "bcf, esrp, ecrf, lis, psap, ocif",
            "The elements that this node runs. The ports and routes of the others stay closed.");

    public static final Key<List<Network>> PROVIDER_ADDRESSES = KEYS.key(
            "provider.*.addresses",
            Type.NETWORKS,
            "",
            "Declares a provider by where it sends from. Only a provider may assert a caller's identity.");
    public static final Key<List<String>> PROVIDER_CERTIFICATES = KEYS.key(
            "provider.*.certificate-names",
            Type.list("host names", Keys.HOST).map(BorderKeys::lowerCase),
            "",
            "Declares a provider by the names in its TLS client certificate.");
    public static final Key<Optional<Place>> PROVIDER_LOCATION = KEYS.key(
            "provider.*.default-location",
            new Type<>(
                    "empty, or latitude, longitude and an optional radius in metres, such as 46.95 7.45 5000",
                    text -> text.isEmpty() ? Optional.empty() : Optional.of(Place.parse(text))),
            "",
            "Routes this provider's callers when nothing better is known.");
    public static final Key<String> PROVIDER_TRUNK = KEYS.key(
            "provider.*.trunk",
            Type.matching("empty, or a SIP URI", "|" + Keys.SIP_URI),
            "",
            "Where requests to this provider's callers go, such as callbacks.");

    public static final Key<List<String>> PROVIDER_DOMAINS = KEYS.key(
            "provider.*.domains",
            Type.list("domain names", Keys.HOST).map(BorderKeys::lowerCase),
            "",
            "Makes it a peer: chat messages for these domains are relayed to its trunk, and its own to other peers.");
    static final Key<Rate> PROVIDER_RATE = KEYS.key(
            "provider.*.rate",
            Rate.TYPE,
            "1000/s burst 10000",
            "New conversations from this provider. For `loopback` the default is `none`.");

    public static final Key<Rate> SOURCE_RATE = KEYS.key(
            "bcf.source-rate", Rate.TYPE, "2/s burst 50", "New conversations from one caller. Further ones get 486.");
    public static final Key<Rate> ADDRESS_RATE = KEYS.key(
            "bcf.address-rate",
            Rate.TYPE,
            "50/s burst 500",
            "New conversations from one address that is no provider's, or from one provider's anonymous callers.");
    public static final Key<Rate> MESSAGE_RATE = KEYS.key(
            "bcf.message-rate",
            Rate.TYPE,
            "50/s burst 2000",
            "Requests in all running conversations of one caller. Beyond it, each conversation keeps one a second.");
    public static final Key<Duration> OVERLOAD_DELAY = KEYS.key(
            "bcf.overload-delay",
            Type.duration("150ms", "10s"),
            "250ms",
            "When SIP messages keep waiting so long for their turn, tests and non-emergencies are turned away.");
    public static final Key<Duration> BAD_ACTOR_TIME =
            KEYS.key("bcf.bad-actor-time", Type.duration("1s", "30d"), "1h", "How long a reported source gets 600.");
    public static final Key<String> BAD_ACTOR_SERVICE = KEYS.key(
            "bcf.bad-actor-service",
            Type.matching("empty, or a URL such as https://host/BadActor/v1/BadActors", "|" + Type.HTTP_URL + "(?<!/)"),
            "",
            "Where the desk reports the sources of a BCF on another node. The URL may hold `user:password@`.");
    public static final Key<Map<String, String>> DOMAIN_MAP = KEYS.key(
            "bcf.domain-map",
            new Type<>("pairs such as public.example=psap.internal, separated by commas", BorderKeys::domainMap),
            "",
            "Each public domain with its private one, which may have a port and `;transport=`.");
    public static final Key<List<String>> PRIVATE_DOMAINS = KEYS.key(
            "bcf.private-domains",
            Type.list("domain names", Keys.HOST).map(BorderKeys::lowerCase),
            "internal, local, localdomain, lan, home.arpa",
            "Hosts in these domains are hidden from outside, as IP addresses are.");
    public static final Key<List<String>> ESRPS = KEYS.key(
            "bcf.esrps",
            Type.list("SIP URIs", Keys.SIP_URI),
            "",
            "For a BCF without the role `esrp`: the ESRPs that it forwards to, the preferred one first.");
    public static final Key<Duration> ESRP_TIMEOUT = KEYS.key(
            "bcf.esrp-timeout",
            Type.duration("1s", "30s"),
            "6s",
            "When one of those has neither answered nor rung for so long, the next is tried.");
    public static final Key<List<String>> ADMINISTRATIVE_NUMBERS = KEYS.key(
            "bcf.administrative-numbers",
            Type.list("numbers such as +41310000000", "\\+\\d{3,15}"),
            "",
            "Admitted besides those in this node's policy; for a BCF whose ESRP is another node.");

    private static final Pattern DOMAIN_PAIR = Pattern.compile(
            "(" + Keys.HOST + ") *= *(" + Keys.HOST + "(?::(\\d{1,5}))?(?:;transport=(?:udp|tcp|tls))?)");

    static {
        KEYS.require(BorderKeys::checkRoles);
        KEYS.require(BorderKeys::checkPeers);
        KEYS.require(BorderKeys::checkProviders);
    }

    private BorderKeys() {}

    /** The declared providers, in the file's order within each way of declaring, and loopback last. */
    public static List<String> providers(Settings settings) {
        return Stream.of(
                        settings.ids(PROVIDER_CERTIFICATES),
                        settings.ids(PROVIDER_ADDRESSES),
                        settings.get(Keys.TRUST_LOOPBACK) ? List.of(LOOPBACK) : List.<String>of())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    public static Rate providerRate(Settings settings, String provider) {
        Key<Rate> key = PROVIDER_RATE.of(provider);
        return provider.equals(LOOPBACK) && !settings.values().containsKey(key.name()) ? Rate.NONE : settings.get(key);
    }

    /** The border as callers reach it: a host with an optional port. */
    public static String publicAddress(Settings settings) {
        if (!settings.get(Keys.BORDER_PUBLIC_ADDRESS).isEmpty()) {
            return settings.get(Keys.BORDER_PUBLIC_ADDRESS);
        }
        InetAddress address = settings.get(Keys.BORDER_ADDRESS);
        return (address.isAnyLocalAddress() ? settings.get(Keys.DOMAIN) : Network.uriHost(address)) + ":"
                + settings.port(Keys.BORDER_SIP_PORT);
    }

    private static void checkRoles(Settings settings) {
        boolean routes = NodeRole.ESRP.isOn(settings);
        boolean lone = NodeRole.BCF.isOn(settings) && !routes;
        if (lone && settings.get(ESRPS).isEmpty()) {
            throw new SettingsException("The setting roles has bcf without esrp, so bcf.esrps must name an ESRP.");
        }
        if (!lone && !settings.get(ESRPS).isEmpty()) {
            throw new SettingsException("The setting bcf.esrps is for a node whose roles have bcf without esrp.");
        }
        if (routes
                && !NodeRole.PSAP.isOn(settings)
                && !settings.ids(Keys.PSAP_NAME).isEmpty()) {
            throw new SettingsException(
                    "The PSAP " + settings.ids(Keys.PSAP_NAME).get(0)
                            + " is declared, but roles lacks psap, so no one could answer there.");
        }
    }

    private static void checkPeers(Settings settings) {
        Map<String, String> owners = new HashMap<>();
        for (String id : settings.ids(PROVIDER_DOMAINS)) {
            for (String domain : settings.get(PROVIDER_DOMAINS.of(id))) {
                if (settings.get(PROVIDER_TRUNK.of(id)).isEmpty()) {
                    throw new SettingsException(
                            "The provider " + id + " has domains, so it needs provider." + id + ".trunk.");
                }
                String other = owners.put(domain, id);
                if (other != null && !other.equals(id)) {
                    throw new SettingsException("The providers " + other + " and " + id + " both list " + domain + ".");
                }
            }
        }
    }

    private static Map<String, String> domainMap(String text) {
        Map<String, String> map = new LinkedHashMap<>();
        Type.items(text.toLowerCase(Locale.ROOT))
                .map(item -> Type.groups(DOMAIN_PAIR, item))
                .forEach(pair -> Type.require((pair.group(3) == null || Integer.parseInt(pair.group(3)) <= 65_535)
                        && map.put(pair.group(1), pair.group(2)) == null));
        return Collections.unmodifiableMap(map);
    }

    private static void checkProviders(Settings settings) {
        List<String> declared = providers(settings);
        KEYS.keys()
                .filter(key -> key.name().startsWith("provider.*."))
                .flatMap(key -> settings.ids(key).stream())
                .filter(id -> !declared.contains(id))
                .findFirst()
                .ifPresent(id -> {
                    throw new SettingsException("The provider " + id + " has settings, but neither provider." + id
                            + ".addresses nor provider." + id + ".certificate-names.");
                });
    }

    private static Set<NodeRole> roles(String text) {
        Set<NodeRole> roles = Type.items(text)
                .map(item -> NodeRole.valueOf(item.toUpperCase(Locale.ROOT)))
                .collect(Collectors.toUnmodifiableSet());
        Type.require(!roles.isEmpty());
        return roles;
    }

    private static List<String> lowerCase(List<String> names) {
        return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }
}
