package org.beacon112.settings;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The values a setting may have.
 *
 * @param expected completes "must be …"
 * @param parser throws {@link IllegalArgumentException} for any other value
 */
public record Type<T>(String expected, Function<String, T> parser) {
    static final Type<String> TEXT = new Type<>("text", text -> text);
    static final Type<Boolean> FLAG =
            matching("true or false", "(?i)true|false").map(Boolean::valueOf);
    static final Type<Integer> PORT = number(1, 65_535);
    static final Type<InetAddress> ADDRESS = new Type<>("an IP address", Network::address);
    static final Type<List<Network>> NETWORKS = new Type<>(
            "addresses or networks such as 192.0.2.0/24, separated by commas",
            text -> items(text).map(Network::parse).toList());
    static final Type<Optional<Path>> FILE =
            new Type<>("a file name", text -> text.isEmpty() ? Optional.empty() : Optional.of(Path.of(text)));
    static final Type<Map<String, String>> DIAL_STRINGS =
            new Type<>("pairs such as 112=urn:service:sos, separated by commas", Type::dialStrings);
    static final Type<Map<String, URI>> LOST_SERVERS =
            new Type<>("pairs such as ecrf.example=https://host/lost, separated by commas", Type::lostServers);
    static final Type<Optional<InetSocketAddress>> DNS_SERVER = new Type<>(
            "empty, or an IP address with an optional port",
            text -> text.isEmpty() ? Optional.empty() : Optional.of(socket(text, 53)));
    static final String LOST_NAME = "(?:[a-zA-Z0-9-]{1,63}\\.){1,10}[a-zA-Z0-9]{1,63}";
    static final String HTTP_URL =
            "https?://(?:(?:[\\w.~!$&*+=:-]|%\\p{XDigit}{2})+@)?(?:[a-zA-Z0-9.-]+|\\[[0-9a-fA-F:]+])(?::\\d{1,5})?(?:/[\\w.~/-]*)?";

    private static final Pattern LOST_SERVER = Pattern.compile("(" + LOST_NAME + ") *= *(" + HTTP_URL + ")");
    private static final Pattern WITH_PORT = Pattern.compile("(?:([\\d.]+)|\\[(.+)]):(\\d{1,5})");
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}) ?(ms|s|m|h|d)");
    private static final Pattern DIAL_STRING = Pattern.compile("([\\w+*#]+) *= *(urn:service:sos(?:\\.[a-z0-9-]+)*)");

    static Type<String> matching(String expected, String regex) {
        Pattern pattern = Pattern.compile(regex);
        return new Type<>(expected, text -> groups(pattern, text).group());
    }

    static Type<List<String>> list(String expected, String regex) {
        Type<String> item = matching(expected, regex);
        return new Type<>(
                expected + ", separated by commas",
                text -> items(text).map(item.parser()).toList());
    }

    static Type<List<InetSocketAddress>> sockets(int defaultPort) {
        return new Type<>(
                "IP addresses, each with an optional port, separated by commas",
                text -> items(text).map(item -> socket(item, defaultPort)).toList());
    }

    static Type<Integer> number(int least, int most) {
        return new Type<>("a whole number from " + least + " to " + most, text -> {
            int number = Integer.parseInt(text);
            require(number >= least && number <= most);
            return number;
        });
    }

    static Type<Duration> duration(String least, String most) {
        return new Type<>("a time from " + least + " to " + most, text -> {
            Duration time = duration(text);
            require(time.compareTo(duration(least)) >= 0 && time.compareTo(duration(most)) <= 0);
            return time;
        });
    }

    <U> Type<U> map(Function<T, U> next) {
        return new Type<>(expected, parser.andThen(next));
    }

    static Duration duration(String text) {
        Matcher time = groups(DURATION, text);
        ChronoUnit unit =
                switch (time.group(2)) {
                    case "ms" -> ChronoUnit.MILLIS;
                    case "s" -> ChronoUnit.SECONDS;
                    case "m" -> ChronoUnit.MINUTES;
                    case "h" -> ChronoUnit.HOURS;
                    default -> ChronoUnit.DAYS;
                };
        return Duration.of(Long.parseLong(time.group(1)), unit);
    }

    private static Map<String, String> dialStrings(String text) {
        Map<String, String> services = new HashMap<>();
        items(text)
                .map(item -> groups(DIAL_STRING, item))
                .forEach(pair -> require(services.put(pair.group(1).toLowerCase(Locale.ROOT), pair.group(2)) == null));
        return Map.copyOf(services);
    }

    private static Map<String, URI> lostServers(String text) {
        Map<String, URI> urls = new HashMap<>();
        items(text)
                .map(item -> groups(LOST_SERVER, item))
                .forEach(pair ->
                        require(urls.put(pair.group(1).toLowerCase(Locale.ROOT), URI.create(pair.group(2))) == null));
        return Map.copyOf(urls);
    }

    private static InetSocketAddress socket(String text, int defaultPort) {
        Matcher parts = WITH_PORT.matcher(text);
        return parts.matches()
                ? new InetSocketAddress(
                        Network.address(parts.group(parts.group(1) == null ? 2 : 1)), Integer.parseInt(parts.group(3)))
                : new InetSocketAddress(Network.address(text), defaultPort);
    }

    static Stream<String> items(String text) {
        return Arrays.stream(text.split(",")).map(String::strip).filter(item -> !item.isEmpty());
    }

    static Matcher groups(Pattern pattern, String text) {
        Matcher matcher = pattern.matcher(text);
        require(matcher.matches());
        return matcher;
    }

    static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException();
        }
    }
}
