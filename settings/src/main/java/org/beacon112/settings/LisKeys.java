package org.beacon112.settings;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings of the LIS, of the other location servers it asks, and of what may be fetched on a caller's word. */
public final class LisKeys {
    static final Declarations KEYS = new Declarations();

    static final Type<String> BASE_URL = Type.matching(
                    "empty, or a URL such as https://host:8443", "|https?://" + Keys.HOST_PORT + "(?:/[\\w.~/-]*)?")
            .map(url -> url.replaceFirst("/+$", ""));

    private static final String NUMBERS = "\\+\\d{1,15}(?:\\.\\.\\+\\d{1,15})?|@" + Keys.HOST;

    public static final Key<String> PUBLIC_URL = KEYS.key(
            "lis.public-url",
            BASE_URL,
            "",
            "What location URIs begin with, before `/location/`. Empty: the address and port that the LIS listens on.");
    public static final Key<Duration> URI_LIFETIME = KEYS.key(
            "lis.uri-lifetime", Type.duration("1s", "1d"), "4h", "How long a location URI can be dereferenced.");
    public static final Key<Duration> RETENTION = KEYS.key(
            "lis.retention", Type.duration("1s", "3650d"), "1d", "A location that was stored longer ago is erased.");
    public static final Key<Duration> AUDIT_RETENTION =
            KEYS.key("lis.audit-retention", Type.duration("1d", "3650d"), "365d", "Older records of reads are erased.");
    public static final Key<Duration> TIMEOUT = KEYS.key(
            "lis.timeout",
            Type.duration("1s", "30s"),
            "5s",
            "The longest that a HELD request waits for the database or for another server.");
    public static final Key<String> COUNTRY_CODE = KEYS.key(
            "lis.country-code",
            Type.matching("a country calling code such as 41", "\\+?[1-9]\\d{0,2}")
                    .map(code -> code.replace("+", "")),
            "41",
            "The country of telephone numbers in national form.");
    public static final Key<String> TRUNK_PREFIX = KEYS.key(
            "lis.trunk-prefix",
            Type.matching("empty, or one or two digits", "\\d{0,2}"),
            "0",
            "What a national number drops in international form. Empty where it drops nothing, as in Italy.");
    public static final Key<String> AML_KEY = KEYS.key(
            "lis.aml-hmac-key",
            Type.TEXT,
            "",
            "If set, an AML form is stored only if its `hmac` was made with this key.");
    public static final Key<String> OUTSIDE = KEYS.key(
            "lis.outside",
            Type.matching("empty, or a URL such as https://user:password@lis.example/location", "|" + Type.HTTP_URL),
            "",
            "The LIS that ESRP, PSAP and HELD ask about whatever no `lis.server` covers. May hold `user:password@`.");
    public static final Key<String> SERVER_URL = KEYS.key(
            "lis.server.*.url",
            Type.matching("a URL such as https://user:password@lis.example/location", Type.HTTP_URL),
            "",
            "Declares a LIS that requests are forwarded to, as are location URIs on its host and port.");
    public static final Key<List<String>> SERVER_DEVICES = KEYS.key(
            "lis.server.*.devices",
            Type.list(
                    "prefixes such as +4179, ranges such as +41580..+41584, or domains such as @example.com", NUMBERS),
            "",
            "The numbers and SIP domains that it knows. The longest match wins.");
    public static final Key<List<String>> SERVER_REFERENCES = KEYS.key(
            "lis.server.*.references",
            Type.list(
                    "beginnings of URIs such as https://lis.example/location/", "https?://" + Keys.HOST_PORT + "/\\S*"),
            "",
            "Location URIs that begin so are put to it in a `locationURI` element, as to a Swiss LIS proxy.");
    public static final Key<Optional<InetSocketAddress>> DNS_SERVER = KEYS.key(
            "lis.dns-server",
            Type.DNS_SERVER,
            "",
            "Resolves the names of those servers. Empty: the system's name servers.");

    public static final Key<List<String>> FETCH_HOSTS = KEYS.key(
            "fetch.hosts",
            Type.list("hosts such as lis.example, *.example.com or 192.0.2.1:8443", "(?:\\*\\.)?" + Keys.HOST_PORT),
            "",
            "Where a location, additional data or a certificate is fetched from when a caller names the URL.");
    public static final Key<Integer> FETCH_MAX_BYTES =
            KEYS.key("fetch.max-bytes", Type.number(1_024, 1_048_576), "262144", "A larger answer is dropped.");
    public static final Key<Integer> FETCH_MAX_REDIRECTS = KEYS.key(
            "fetch.max-redirects", Type.number(0, 10), "3", "How many redirects are followed, each to a listed host.");
    public static final Key<Integer> FETCH_PER_HOST = KEYS.key(
            "fetch.max-per-host",
            Type.number(1, 2_048),
            "256",
            "With so many requests waiting for one host or LIS, a further one fails at once.");

    static {
        KEYS.require(LisKeys::checkServers);
    }

    private LisKeys() {}

    private static void checkServers(Settings settings) {
        for (String id : Stream.concat(settings.ids(SERVER_DEVICES).stream(), settings.ids(SERVER_REFERENCES).stream())
                .toList()) {
            if (!settings.ids(SERVER_URL).contains(id)) {
                throw new SettingsException("The LIS " + id + " has settings, but "
                        + SERVER_URL.of(id).name() + " is missing.");
            }
            for (String devices : settings.get(SERVER_DEVICES.of(id))) {
                String[] ends = devices.split("\\.\\.", 2);
                if (ends.length == 2 && (ends[0].length() != ends[1].length() || ends[0].compareTo(ends[1]) > 0)) {
                    throw new SettingsException("The range " + devices + " in "
                            + SERVER_DEVICES.of(id).name() + " must have ends of equal length, the lower one first.");
                }
            }
        }
    }
}
