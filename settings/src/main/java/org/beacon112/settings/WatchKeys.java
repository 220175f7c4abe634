package org.beacon112.settings;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings of alarms' delivery, probes and the log. */
public final class WatchKeys {
    static final Declarations KEYS = new Declarations();

    /** In place of a list of outside PSAPs. */
    public static final String ALL = "all";

    private static final Type<List<String>> PSAPS = Type.list("`all`, or SIP URIs", ALL + "|" + Keys.SIP_URI);

    public static final Key<List<URI>> WEBHOOKS = KEYS.key(
            "alarms.webhooks",
            Type.list("http or https URLs", Type.HTTP_URL + "(?:\\?[\\w.~%&=+-]*)?")
                    .map(urls -> urls.stream().distinct().map(WatchKeys::url).toList()),
            "",
            "Each gets a POST when an alarm is raised or cleared. A user and password in it are sent as HTTP Basic.");
    public static final Key<Integer> DISK_WARNING_MB = KEYS.key(
            "alarms.disk-warning-mb",
            Type.number(0, 100_000_000),
            "2000",
            "With less space free for the data directory or the recordings, an alarm is raised.");

    public static final Key<Boolean> PROBES = KEYS.key(
            "probes.enabled",
            Type.FLAG,
            "true",
            "With `false` the node sends no probe of any kind, unless an administrator asks for a round.");
    public static final Key<Duration> PROBE_INTERVAL = KEYS.key(
            "probes.interval", Type.duration("5s", "1d"), "5m", "From the end of one round of probes to the next.");
    public static final Key<Duration> PROBE_HOLD = KEYS.key(
            "probes.hold",
            Type.duration("0s", "8s"),
            "5s",
            "How long a test call must stay up and still return media. The built-in PSAP ends one after 10 s.");
    public static final Key<List<String>> OUTSIDE_CHATS =
            KEYS.key("probes.outside-chats", PSAPS, "", "The outside PSAPs that may be sent test chats.");
    public static final Key<List<String>> OUTSIDE_CALLS =
            KEYS.key("probes.outside-calls", PSAPS, "", "The outside PSAPs that may be sent test calls.");
    public static final Key<Boolean> OUTSIDE_SERVERS = KEYS.key(
            "probes.outside-servers",
            Type.FLAG,
            "false",
            "Whether each round also asks every LIS and ECRF that the settings name.");
    public static final Key<Optional<Place>> PROBE_PLACE = KEYS.key(
            "probes.place.*",
            new Type<>(
                    "latitude and longitude",
                    text -> text.isEmpty() ? Optional.empty() : Optional.of(Place.parse(text))),
            "",
            "A place from which its PSAP is probed, as where another server holds the boundaries.");
    public static final Key<String> PROBE_BORDER = KEYS.key(
            "probes.border",
            Type.matching("empty, or a URI such as sips:border.example:5061", "(?:sips?:" + Keys.HOST_PORT + ")?")
                    .map(WatchKeys::withValidPort),
            "",
            "Where probes enter, by TCP or TLS. Empty: this node's own border.");

    public static final Key<Boolean> LOG_JSON = KEYS.key(
            "log.format",
            Type.matching("text or json", "text|json").map("json"::equals),
            "text",
            "With `json`, each line of the log is one JSON object.");
    public static final Key<Boolean> LOG_CALLS = KEYS.key(
            "log.calls",
            Type.FLAG,
            "false",
            "Whether the log gets a line, with the Call Identifier, when a call arrives, is answered and ends.");

    private WatchKeys() {}

    private static URI url(String text) {
        URI url = URI.create(text);
        Type.require(url.getHost() != null && url.getPort() <= 65_535);
        return url;
    }

    private static String withValidPort(String uri) {
        Type.require(uri.isEmpty() || url(uri.replaceFirst(":", "://")).getPort() != 0);
        return uri;
    }
}
