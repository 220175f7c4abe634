package org.beacon112.settings;

import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings of certificates, and of STIR. */
public final class TlsKeys {
    static final Declarations KEYS = new Declarations();

    private static final Type<String> URL = Type.matching("empty, or an HTTP or HTTPS URL", "|" + Type.HTTP_URL);
    private static final Type<List<String>> NAMES = new Type<>(
            "names such as psap.example, separated by commas",
            text -> Type.items(text).map(TlsKeys::certificateName).toList());
    private static final Type<Map<String, User>> USERS_BY_NAME =
            new Type<>("pairs such as lis.carrier.example=provider.carrier, separated by commas", TlsKeys::users);

    public static final Key<Optional<Path>> OWN_AUTHORITY = KEYS.key(
            "tls.own-authority",
            Type.FILE,
            "",
            "Set by `beacon run` where it makes the key: the certificate of the node's own CA, which is then trusted"
                    + " too. With it `psap.DOMAIN` and `provider.DOMAIN` are those users, and `psap.DOMAIN` is an"
                    + " inner peer.");
    public static final Key<List<String>> INNER_CERTIFICATES = KEYS.key(
            "inner.certificate-names",
            NAMES,
            "",
            "Whoever proves one of these names by a certificate may send to the inner TLS port.");
    public static final Key<Map<String, User>> CERTIFICATE_USERS = KEYS.key(
            "http.certificate-users",
            USERS_BY_NAME,
            "",
            "The user, and so the role, of whoever proves a name by a client certificate.");
    public static final Key<Boolean> REQUIRE_CERTIFICATES = KEYS.key(
            "http.require-certificates",
            Type.FLAG,
            "false",
            "Whether the services for machines, LoST included, refuse a client without a trusted certificate.");
    public static final Key<Boolean> REQUIRE_TLS = KEYS.key(
            "http.require-tls",
            Type.FLAG,
            "false",
            "Whether the console, the API and LoST too refuse plain HTTP, except from trusted loopback and"
                    + " `inner.peers`. The other services always do. True by default where `trust-loopback` is set but"
                    + " a port listens beyond loopback.");

    public static final Key<Optional<Path>> STIR_KEY_STORE = KEYS.key(
            "stir.key-store",
            Type.FILE,
            "",
            "PKCS #12 or PEM file with the P-256 key and certificate that sign PASSporTs. Empty: none, or under"
                    + " `trust-loopback` a demo key.");
    public static final Key<String> STIR_KEY_STORE_PASSWORD =
            KEYS.key("stir.key-store-password", Type.TEXT, "", "Its password.");
    public static final Key<String> STIR_CERTIFICATE_URL = KEYS.key(
            "stir.certificate-url",
            URL,
            "",
            "Where verifiers find that certificate. Empty: at this node, under `/stir/certificates`.");
    public static final Key<Optional<Path>> STIR_ROOTS = KEYS.key(
            "stir.trusted-roots",
            Type.FILE,
            "",
            "PEM file of the authorities that vouch for signers. The node's own key is trusted in any case.");
    public static final Key<String> STIR_SERVICE = KEYS.key(
            "stir.service",
            URL,
            "",
            "The root of an outside signing and verification service, before `/stir/v1`. It may hold"
                    + " `user:password@`. Empty: the ESRP and the OCIF do the work themselves.");
    public static final Key<String> STIR_SERVICE_FORM = KEYS.key(
            "stir.service-form",
            Type.matching("etsi or atis", "etsi|atis"),
            "etsi",
            "Whether requests to it are the bare tables of TS 103 479, or wrapped as in ATIS-1000082.");
    public static final Key<Duration> STIR_DEADLINE = KEYS.key(
            "stir.deadline",
            Type.duration("50ms", "10s"),
            "500ms",
            "How long a call waits for verification or signing, before it goes on without.");
    public static final Key<Duration> STIR_FRESHNESS =
            KEYS.key("stir.freshness", Type.duration("5s", "1h"), "60s", "How far a PASSporT's time may be from ours.");
    public static final Key<String> CALLBACK_PROVIDER = KEYS.key(
            "ocif.default-provider",
            Type.matching("empty, or a provider's id", "|[a-z0-9-]+"),
            "",
            "Its trunk takes callbacks to telephone numbers whose provider is not known.");
    public static final Key<String> CALLBACK_NUMBER = KEYS.key(
            "ocif.number",
            Type.matching("empty, or a telephone number", "|\\+?\\d{2,15}"),
            "",
            "Asserted and signed on a callback whose sender gives no telephone number.");

    static {
        KEYS.require(settings -> {
            String provider = settings.get(CALLBACK_PROVIDER);
            if (!provider.isEmpty()
                    && settings.get(BorderKeys.PROVIDER_TRUNK.of(provider)).isEmpty()) {
                throw new SettingsException("The setting ocif.default-provider is \"" + provider + "\", but provider."
                        + provider + ".trunk is not set.");
            }
        });
        KEYS.require(settings -> settings.get(CERTIFICATE_USERS).values().forEach(user -> {
            if (user.psap() != null && !settings.ids(Keys.PSAP_NAME).contains(user.psap())) {
                throw new SettingsException("The setting http.certificate-users names " + user.name() + ", but psap."
                        + user.psap() + ".name is not set.");
            }
        }));
    }

    private TlsKeys() {}

    /** Whether any port listens beyond loopback. */
    static boolean isExposed(Settings settings) {
        return Stream.of(Keys.BORDER_ADDRESS, Keys.INNER_ADDRESS, Keys.HTTP_ADDRESS)
                .anyMatch(key -> !settings.get(key).isLoopbackAddress());
    }

    /** Whether the settings vouch for an address, which then needs neither TLS nor a certificate. */
    public static boolean vouchesFor(Settings settings, InetAddress address) {
        return (address.isLoopbackAddress() && settings.get(Keys.TRUST_LOOPBACK))
                || settings.get(Keys.INNER_PEERS).stream().anyMatch(network -> network.contains(address));
    }

    /** The name in the certificate that the node's own CA gives a user; none where the node has no CA. */
    public static Optional<String> ownName(Settings settings, String user) {
        return settings.get(OWN_AUTHORITY)
                .map(authority -> user + "." + settings.get(Keys.DOMAIN).toLowerCase(Locale.ROOT));
    }

    private static String certificateName(String text) {
        Type.require(text.matches("[\\w.:@+-]{1,253}"));
        return text.toLowerCase(Locale.ROOT);
    }

    private static Map<String, User> users(String text) {
        Map<String, User> users = new LinkedHashMap<>();
        Type.items(text).map(item -> item.split("\\s*=\\s*", -1)).forEach(pair -> {
            Type.require(pair.length == 2 && User.isName(pair[1]));
            Type.require(users.put(certificateName(pair[0]), User.named(pair[1])) == null);
        });
        return Collections.unmodifiableMap(users);
    }
}
