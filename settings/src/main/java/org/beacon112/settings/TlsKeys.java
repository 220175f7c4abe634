package org.beacon112.settings;

import java.util.Collections;
import java.net.InetAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The settings of certificates, and of STIR. */
public final class TlsKeys {
    static final Declarations KEYS = new Declarations();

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
                    + " `inner.peers`. The other services always do.");

    private TlsKeys() {}

    /** Whether any port listens beyond loopback. */
    public static boolean isExposed(Settings settings) {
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
