package org.beacon112.settings;

import java.util.stream.Collectors;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The settings of the border, and the roles of a node. */
public final class BorderKeys {
    static final Declarations KEYS = new Declarations();

    /** The id of the provider that {@link Keys#TRUST_LOOPBACK} declares. */
    public static final String LOOPBACK = "loopback";

    public static final Key<Set<NodeRole>> ROLES = KEYS.key(
            "roles",
            new Type<>("some of bcf, esrp, ecrf, lis, psap and ocif, separated by commas", BorderKeys::roles),
            "bcf, esrp, ecrf, lis, psap, ocif",
            "The elements that this node runs. The ports and routes of the others stay closed.");

    public static final Key<List<Network>> PROVIDER_ADDRESSES = KEYS.key(
            "provider.*.addresses",
            Type.NETWORKS,
            "",
            "Declares a provider by where it sends from. Only a provider may assert a caller's identity.");
    public static final Key<List<String>> PROVIDER_CERTIFICATES = KEYS.key(
            "provider.*.certificate-names",
            list("host names", Keys.HOST).map(BorderKeys::lowerCase),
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

    static {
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

    private static Type<List<String>> list(String what, String regex) {
        Type<String> item = Type.matching(what, regex);
        return new Type<>(
                what + ", separated by commas",
                text -> Type.items(text).map(item.parser()).toList());
    }

    private static List<String> lowerCase(List<String> names) {
        return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }
}
