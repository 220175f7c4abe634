package org.beacon112.settings;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/** The settings of a node that shares its database with others. */
public final class ClusterKeys {
    static final Declarations KEYS = new Declarations();

    private static final int DEFAULT_PORT = 7800;

    public static final Key<List<InetSocketAddress>> NODES = KEYS.key(
            "cluster.nodes",
            Type.sockets(DEFAULT_PORT),
            "",
            "The cluster's nodes, this one among them: each its `cluster.address`, and its port unless that is 7800."
                    + " Empty for a node that is alone.");
    public static final Key<InetAddress> ADDRESS =
            KEYS.key("cluster.address", Type.ADDRESS, "127.0.0.1", "Where this node listens to the others.");
    public static final Key<Integer> PORT =
            KEYS.key("cluster.port", Type.PORT, Integer.toString(DEFAULT_PORT), "TLS between the nodes.");
    public static final Key<Optional<Path>> KEY = KEYS.key(
            "cluster.key", Type.FILE, "", "The file that `beacon cluster-key` has made. Every node has the same.");
    public static final Key<String> INNER_URI = KEYS.key(
            "cluster.inner-uri",
            Type.matching("empty, or a SIP URI", "|sips?:[!-~]{1,200}"),
            "",
            "How the other nodes reach this one's inner SIP port. If empty, by TCP at `inner.address`.");

    static {
        KEYS.require(ClusterKeys::check);
    }

    private ClusterKeys() {}

    public static boolean isOn(Settings settings) {
        return !settings.get(NODES).isEmpty();
    }

    public static InetSocketAddress self(Settings settings) {
        return new InetSocketAddress(settings.get(ADDRESS), settings.port(PORT));
    }

    /** The name by which a node is known to the others, and in the database. */
    public static String name(InetSocketAddress node) {
        return Network.uriHost(node.getAddress()) + ":" + node.getPort();
    }

    public static String innerUri(Settings settings) {
        InetAddress bound = settings.get(Keys.INNER_ADDRESS);
        return settings.get(INNER_URI).isEmpty()
                ? "sip:" + Network.uriHost(bound.isAnyLocalAddress() ? settings.get(ADDRESS) : bound) + ":"
                        + settings.port(Keys.INNER_SIP_PORT) + ";transport=tcp"
                : settings.get(INNER_URI);
    }

    /** Shows the cluster's key, and trusts nothing else. */
    public static SSLContext tls(Settings settings) {
        Path file = settings.get(KEY).orElseThrow();
        List<X509Certificate> chain = Pem.certificates(file);
        return TlsFiles.context(
                List.of(new TlsFiles.KeyAndChain(Pem.key(file, chain.get(0)), chain)),
                TlsFiles.trust(chain.subList(0, 1)));
    }

    private static void check(Settings settings) {
        if (!isOn(settings)) {
            return;
        }
        if (settings.get(KEY).isEmpty()) {
            throw new SettingsException("The setting cluster.key is missing; make the file with beacon cluster-key,"
                    + " and give each node a copy.");
        }
        if (settings.get(ADDRESS).isAnyLocalAddress()) {
            throw new SettingsException("The setting cluster.address must be one address of this host.");
        }
    }

    /** For the settings that a node runs with, once the command's options are among them. */
    public static void requireUsable(Settings settings) {
        if (!isOn(settings)) {
            return;
        }
        if (settings.get(Keys.DATABASE_URL).isEmpty()) {
            throw new SettingsException("A cluster needs PostgreSQL; set database.url, or give --db.");
        }
        if (!settings.get(NODES).contains(self(settings))) {
            throw new SettingsException("The setting cluster.nodes does not name this node, " + name(self(settings))
                    + "; check cluster.address, cluster.port and the port offset.");
        }
        tls(settings);
    }
}
