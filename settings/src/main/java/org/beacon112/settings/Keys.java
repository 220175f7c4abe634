package org.beacon112.settings;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings of the node as a whole. With the other classes named so, they declare each setting once. */
public final class Keys {
    private static final Declarations KEYS = new Declarations();
    static final String HOST = "(?:[a-zA-Z0-9](?:[a-zA-Z0-9.-]{0,98}[a-zA-Z0-9])?)";
    static final String HOST_PORT = "(?:" + HOST + "|\\[[0-9a-fA-F:]+])(?::\\d{1,5})?";
    static final String SIP_URI = "sips?:(?:[^@\\s<>]+@)?" + HOST_PORT + "(?:;[\\w=.-]+)*";

    public static final Key<String> DOMAIN = key(
            "domain",
            Type.matching("a domain name", HOST),
            "beacon112.example",
            "The Element Identifier in the identifiers we assign, and the realm of the registrar. A boundary whose URI"
                    + " is `sip:ID@DOMAIN` leads to the local PSAP with that id.");
    public static final Key<Boolean> TRUST_LOOPBACK = key(
            "trust-loopback",
            Type.FLAG,
            "false",
            "Whether loopback may register without a password and use the inner SIP ports.");
    public static final Key<Integer> PORT_OFFSET =
            key("port-offset", Type.number(0, 60_000), "0", "Added to every port. `--port-offset` replaces it.");

    public static final Key<InetAddress> BORDER_ADDRESS =
            key("border.address", Type.ADDRESS, "127.0.0.1", "Where the border's SIP ports listen.");
    public static final Key<String> BORDER_PUBLIC_ADDRESS = key(
            "border.public-address",
            Type.matching("empty, or a host with an optional port", "|" + HOST_PORT),
            "",
            "The border as callers reach it, for Reply-To. Empty: its address and SIP port.");
    public static final Key<Integer> BORDER_SIP_PORT =
            key("border.sip-port", Type.PORT, "5060", "SIP over UDP and TCP.");
    public static final Key<Integer> BORDER_TLS_PORT = key("border.tls-port", Type.PORT, "5061", "SIP over TLS.");
    public static final Key<Integer> BORDER_WS_PORT = key("border.ws-port", Type.PORT, "5062", "SIP over WebSocket.");
    public static final Key<Integer> BORDER_WSS_PORT =
            key("border.wss-port", Type.PORT, "5063", "SIP over WebSocket with TLS.");

    public static final Key<InetAddress> INNER_ADDRESS =
            key("inner.address", Type.ADDRESS, "127.0.0.1", "Where the inner SIP ports listen.");
    public static final Key<Integer> INNER_SIP_PORT = key("inner.sip-port", Type.PORT, "5070", "SIP over UDP and TCP.");
    public static final Key<Integer> INNER_TLS_PORT = key("inner.tls-port", Type.PORT, "5071", "SIP over TLS.");
    public static final Key<List<Network>> INNER_PEERS =
            key("inner.peers", Type.NETWORKS, "", "Who may send to the inner SIP ports. Others get 403.");

    public static final Key<InetAddress> HTTP_ADDRESS =
            key("http.address", Type.ADDRESS, "127.0.0.1", "Where the console, the API and LoST listen.");
    public static final Key<Integer> HTTP_PORT = key("http.port", Type.PORT, "8080", "HTTP.");
    public static final Key<Integer> HTTPS_PORT = key("http.tls-port", Type.PORT, "8443", "HTTPS.");

    public static final Key<Integer> SIP_MAX_MESSAGE_BYTES =
            key("sip.max-message-bytes", Type.number(8_192, 16_777_216), "1048576", "A larger SIP message gets 513.");
    public static final Key<Integer> SIP_MAX_HEADERS =
            key("sip.max-headers", Type.number(32, 10_000), "256", "A SIP message with more header lines gets 513.");
    public static final Key<Integer> SIP_MAX_CONNECTIONS = key(
            "sip.max-connections",
            Type.number(1, 1_000_000),
            "50000",
            "Further connections to the border, or to the inner ports, are closed at once.");
    public static final Key<Duration> SIP_IDLE_TIMEOUT = key(
            "sip.idle-timeout", Type.duration("3m", "1d"), "10m", "A SIP connection that is idle so long is closed.");

    public static final Key<Optional<Path>> TLS_KEY_STORE = key(
            "tls.key-store",
            Type.FILE,
            "",
            "PKCS #12 file with the key and certificate for SIP and HTTPS. Empty: `beacon run` makes a self-signed one.");
    public static final Key<String> TLS_KEY_STORE_PASSWORD =
            key("tls.key-store-password", Type.TEXT, "", "Its password.");
    public static final Key<Optional<Path>> TLS_TRUSTED = key(
            "tls.trusted-certificates",
            Type.FILE,
            "",
            "PEM file of the authorities that vouch for next hops. Empty: those that Java trusts.");

    public static final Key<String> DATABASE_URL = key(
            "database.url",
            Type.matching("empty, or a URL such as jdbc:postgresql://host/name", "|jdbc:postgresql:.+"),
            "",
            "PostgreSQL with PostGIS. Empty: the embedded database in the data directory. `--db` replaces it.");
    public static final Key<String> DATABASE_USER = key("database.user", Type.TEXT, "", "Unless the URL names one.");
    public static final Key<String> DATABASE_PASSWORD =
            key("database.password", Type.TEXT, "", "Unless the URL holds one.");
    public static final Key<Integer> SPOOL_MB = key(
            "database.spool-mb",
            Type.number(1, 1_000_000),
            "1024",
            "The most that [waits on the disk](database-outage.md) while the database is away.");

    public static final Key<Map<String, String>> DIAL_STRINGS = key(
            "bcf.dial-strings",
            Type.DIAL_STRINGS,
            "112=urn:service:sos, 911=urn:service:sos",
            "The numbers that are emergencies, each with its service.");
    public static final Key<String> RESOURCE_PRIORITY = key(
            "bcf.resource-priority",
            Type.matching("a value such as esnet.1", "[a-z0-9-]+\\.[a-z0-9-]+"),
            "esnet.1",
            "Set on every emergency request from outside.");
    public static final Key<Optional<Path>> REGISTRAR_USERS = key(
            "bcf.registrar-users", Type.FILE, "", "File of `user@domain=password` lines: who may REGISTER, by digest.");

    public static final Key<String> DEFAULT_ROUTE = key(
            "esrp.default-route",
            Type.matching("a local PSAP's or queue's id, or a SIP URI", "|[a-z0-9-]+|" + SIP_URI),
            "",
            "Required. Takes what no boundary does.");
    public static final Key<Duration> LOOKUP_DEADLINE = key(
            "esrp.lookup-deadline",
            Type.duration("100ms", "30s"),
            "1s",
            "How long a request waits for other servers, in all, before it takes the default route.");
    public static final Key<Duration> NEXT_HOP_TIMEOUT = key(
            "esrp.next-hop-timeout",
            Type.duration("1s", "30s"),
            "1800ms",
            "When a next hop has neither answered nor rung for so long, the next choice is tried.");
    public static final Key<Duration> ROUTING_LOG_RETENTION =
            key("esrp.log-retention", Type.duration("1d", "3650d"), "90d", "Older routing decisions are erased.");

    public static final Key<Integer> VERSIONS_KEPT = key(
            "ecrf.versions-kept",
            Type.number(2, 1_000),
            "10",
            "Older versions of a layer are erased, unless they are live, scheduled, or next in a rollback.");
    public static final Key<Optional<Path>> INITIAL_LAYER = key(
            "ecrf.initial-layer.*",
            Type.FILE,
            "",
            "GeoJSON file that is loaded once as the layer with this id. After that the API alone changes the layer.");
    public static final Key<Duration> MAPPING_LIFETIME = key(
            "ecrf.mapping-lifetime", Type.duration("0s", "1d"), "5m", "How long a LoST client may cache an answer.");
    public static final Key<Boolean> LOST_PUBLIC = key(
            "ecrf.public", Type.FLAG, "true", "Whether LoST answers queriers other than the users `psap` and `admin`.");
    public static final Key<String> DEFAULT_MAPPING = key(
            "ecrf.default-mapping",
            Type.matching("empty, or a SIP URI", "|" + SIP_URI),
            "",
            "The LoST answer for an emergency service where no other is found. Empty: an error.");
    public static final Key<String> LOST_PARENT = key(
            "ecrf.parent",
            Type.matching("empty, or the name of a LoST server", "|" + Type.LOST_NAME),
            "",
            "The parent ECRF or forest guide, which is asked about places that no boundary holds.");
    public static final Key<Boolean> FOREST_GUIDE = key(
            "ecrf.forest-guide",
            Type.FLAG,
            "false",
            "Whether LoST always redirects, and never asks another server on behalf of a querier.");
    public static final Key<Map<String, URI>> LOST_SERVERS = key(
            "ecrf.servers",
            Type.LOST_SERVERS,
            "",
            "Where other LoST servers are, by name. A URL may hold `user:password@`.");
    public static final Key<Optional<InetSocketAddress>> LOST_DNS_SERVER = key(
            "ecrf.dns-server",
            Type.DNS_SERVER,
            "",
            "Resolves the names of other LoST servers by U-NAPTR. Empty: only `ecrf.servers` are contacted.");
    public static final Key<Duration> RECURSION_TIMEOUT = key(
            "ecrf.recursion-timeout",
            Type.duration("100ms", "30s"),
            "2s",
            "How long a recursive LoST query waits for other servers, in all.");
    public static final Key<String> REMOTE_ECRF = key(
            "esrp.ecrf",
            Type.matching("empty, or the name or URL of a LoST server", "|" + Type.LOST_NAME + "|" + Type.HTTP_URL),
            "",
            "The ECRF that the ESRP asks. Empty: the one in this node.");

    public static final Key<String> PSAP_NAME = key(
            "psap.*.name",
            Type.matching("a name of up to 100 characters", "\\P{Cc}{1,100}"),
            "",
            "Declares a PSAP that the built-in desk serves. An id has lower-case letters, digits and hyphens.");
    public static final Key<String> PSAP_GREETING = key(
            "psap.*.greeting",
            Type.TEXT,
            "This is {name}. A call taker will be with you shortly. Where are you, and what has happened?",
            "The automatic first message.");
    public static final Key<String> PSAP_FAREWELL = key(
            "psap.*.farewell",
            Type.TEXT,
            "The call taker has closed this chat. If you need help again, start a new one.",
            "Sent when a call taker closes a chat.");
    public static final Key<Integer> PSAP_QUEUE_LIMIT = key(
            "psap.*.queue-limit",
            Type.number(1, 100_000),
            "1000",
            "With so many waiting, a new chat takes the default route; where that is full too, it gets 486.");

    public static final Key<Duration> HEARTBEAT_INTERVAL = key(
            "chat.heartbeat-interval", Type.duration("1s", "20s"), "15s", "How often the PSAP sends its heartbeat.");
    public static final Key<Duration> SILENT_AFTER = key(
            "chat.silent-after",
            Type.duration("1s", "1h"),
            "45s",
            "A caller unheard for so long is flagged as silent.");
    public static final Key<Duration> TEST_INTERVAL = key(
            "chat.test-interval",
            Type.duration("0s", "1d"),
            "2m",
            "A further test chat from one source within it gets 486.");

    public static final Key<Optional<Path>> CREDENTIALS = key(
            "console.credentials",
            Type.FILE,
            "",
            "File of `user=password` lines. Empty: `beacon run` keeps `credentials.properties` in the data directory.");
    public static final Key<String> TILE_URL = key(
            "console.tile-url",
            Type.matching("empty, or a URL such as https://host/{z}/{x}/{y}.png", "|https?://" + HOST_PORT + "/\\S+"),
            "",
            "A tile server for the desk's map. Empty: the map shows the service areas alone.");
    public static final Key<String> TILE_ATTRIBUTION =
            key("console.tile-attribution", Type.TEXT, "", "The credit that the tiles require.");

    public static final Key<String> JAVA_OPTIONS =
            key("server.java-options", Type.TEXT, "-Xmx2g", "Options for the server's JVM, separated by blanks.");

    public static final Key<Duration> WARM_UP = key(
            "server.warm-up",
            Type.duration("0s", "60s"),
            "3s",
            "How long a starting node may rehearse calls before it says that it is ready. 0s leaves the first calls slow.");

    /** The ports that {@link #PORT_OFFSET} moves. */
    public static final List<Key<Integer>> PORTS = List.of(
            BORDER_SIP_PORT,
            BORDER_TLS_PORT,
            BORDER_WS_PORT,
            BORDER_WSS_PORT,
            INNER_SIP_PORT,
            INNER_TLS_PORT,
            HTTP_PORT,
            HTTPS_PORT);

    private Keys() {}

    /** Of every element. {@code docs/settings.md} is checked against these. */
    public static List<Key<?>> all() {
        return groups().flatMap(Declarations::keys).toList();
    }

    static Stream<Declarations> groups() {
        return Stream.of(
                KEYS,
                TlsKeys.KEYS,
                BorderKeys.KEYS,
                RoutingKeys.KEYS,
                QueueKeys.KEYS,
                EventKeys.KEYS,
                LisKeys.KEYS,
                PsapKeys.KEYS,
                PemeaKeys.KEYS,
                TranslationKeys.KEYS,
                MediaKeys.KEYS,
                MsrpKeys.KEYS,
                BridgeKeys.KEYS,
                RecordingKeys.KEYS,
                DeskKeys.KEYS,
                CallLogKeys.KEYS,
                WatchKeys.KEYS,
                AccessKeys.KEYS,
                ClusterKeys.KEYS);
    }

    private static <T> Key<T> key(String name, Type<T> type, String fallback, String meaning) {
        return KEYS.key(name, type, fallback, meaning);
    }
}
