package org.beacon112.ejb.esrp.queue;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which next hops answer, as their responses and OPTIONS keep-alives tell. URIs at one server share its fate. */
final class Liveness {
    static final int MAX_SERVERS = 2000;

    /** So that a dead name server cannot fill the resolver with keep-alives. */
    static final int MAX_OPEN_PROBES = 16;

    static final Duration WHILE_DOWN = Duration.ofSeconds(2);

    private static final Duration AFTER_USE = Duration.ofHours(1);
    private static final Pattern TRANSPORT = Pattern.compile(";transport=(\\w+)", Pattern.CASE_INSENSITIVE);
    private static final Logger LOG = Logger.getLogger(Liveness.class.getName());

    private static final class Server {
        final String uri;
        NextHops.Health health = NextHops.Health.UP;
        Instant since;
        Instant due;
        Instant wantedUntil;

        @Nullable
        Instant probedAt;
        /** Only then does silence count: some equipment takes calls, and ignores OPTIONS. */
        boolean owesAnswer;

        int misses;

        /** A request to it has failed, and nothing has been heard since. */
        boolean suspected;

        /** Nor was the next keep-alive answered. */
        boolean mute;

        Server(String uri, Instant now, Duration interval) {
            this.uri = uri;
            since = now;
            due = now.plus(interval);
            wantedUntil = now;
        }
    }

    private final Map<String, Server> servers = new HashMap<>();
    private final Map<String, String> keys = new HashMap<>();
    private final InstantSource clock;
    private final Duration interval;
    private final Duration timeout;

    Liveness(InstantSource clock, Duration interval, Duration timeout) {
        this.clock = clock;
        this.interval = interval;
        this.timeout = timeout;
    }

    synchronized NextHops.Status status(String uri) {
        Server server = servers.get(key(uri));
        return server == null
                ? new NextHops.Status(uri, NextHops.Health.UP, clock.instant())
                : new NextHops.Status(uri, server.health, server.since);
    }

    synchronized List<NextHops.Status> all() {
        return servers.values().stream()
                .map(server -> new NextHops.Status(server.uri, server.health, server.since))
                .sorted(Comparator.comparing(NextHops.Status::uri))
                .toList();
    }

    /** Those that count as up only because they have never answered a keep-alive. */
    synchronized List<String> mute() {
        return servers.values().stream()
                .filter(server -> server.mute && server.health == NextHops.Health.UP)
                .map(server -> server.uri)
                .toList();
    }

    /** Keeps the URI's server under watch for that long. */
    synchronized void want(String uri, Duration time, boolean owesAnswer) {
        watched(uri, time).ifPresent(server -> server.owesAnswer |= owesAnswer);
    }

    /** The next hop has responded to a request, or has registered. */
    synchronized void heard(String uri) {
        watched(uri, AFTER_USE).ifPresent(this::up);
    }

    /** A request to it failed. Only keep-alives can tell whether it is dead. */
    synchronized void suspect(String uri) {
        watched(uri, AFTER_USE)
                .filter(server -> server.health == NextHops.Health.UP)
                .ifPresent(server -> {
                    server.due = clock.instant();
                    server.suspected = true;
                });
    }

    /** Call several times a second. */
    void tick(NextHops.Prober prober) {
        for (Server server : due()) {
            IntConsumer result = status -> answered(server, status);
            prober.options(server.uri, result);
        }
    }

    private synchronized List<Server> due() {
        Instant now = clock.instant();
        servers.values().removeIf(server -> now.isAfter(server.wantedUntil));
        for (Server server : servers.values()) {
            if (server.probedAt != null && !now.isBefore(server.probedAt.plus(timeout))) {
                missed(server, now);
            }
        }
        long open = servers.values().stream()
                .filter(server -> server.probedAt != null)
                .count();
        List<Server> due = servers.values().stream()
                .filter(server -> server.probedAt == null && !now.isBefore(server.due))
                .sorted(Comparator.comparing(server -> server.due))
                .limit(MAX_OPEN_PROBES - open)
                .toList();
        due.forEach(server -> server.probedAt = now);
        return due;
    }

    private synchronized void answered(Server server, int status) {
        if (status == 503) {
            server.probedAt = null;
            server.due = clock.instant().plus(WHILE_DOWN);
            change(server, NextHops.Health.REFUSING);
        } else if (status != 408) {
            server.owesAnswer = true;
            up(server);
        }
    }

    /** One lost keep-alive is asked for again at once. */
    private void missed(Server server, Instant now) {
        server.probedAt = null;
        server.due = server.owesAnswer ? now : now.plus(interval);
        if (!server.owesAnswer) {
            server.mute = server.suspected;
            change(server, NextHops.Health.UP);
        } else if (++server.misses > 1) {
            change(server, NextHops.Health.SILENT);
        }
    }

    private void up(Server server) {
        server.probedAt = null;
        server.misses = 0;
        server.suspected = false;
        server.mute = false;
        server.due = clock.instant().plus(interval);
        change(server, NextHops.Health.UP);
    }

    private void change(Server server, NextHops.Health health) {
        if (server.health == health) {
            return;
        }
        if (server.health == NextHops.Health.UP || health == NextHops.Health.UP) {
            server.since = clock.instant();
        }
        server.health = health;
        LOG.log(
                health == NextHops.Health.UP ? Level.INFO : Level.WARNING,
                "The next hop " + key(server.uri) + " is " + health.name().toLowerCase(Locale.ROOT) + ".");
    }

    private Optional<Server> watched(String uri, Duration time) {
        Instant now = clock.instant();
        Server server = servers.computeIfAbsent(
                key(uri), key -> servers.size() < MAX_SERVERS ? new Server(uri, now, interval) : null);
        if (server != null && server.wantedUntil.isBefore(now.plus(time))) {
            server.wantedUntil = now.plus(time);
        }
        return Optional.ofNullable(server);
    }

    /** The URI without its user, and without parameters but the transport. */
    private String key(String uri) {
        if (keys.size() > MAX_SERVERS) {
            keys.clear();
        }
        return keys.computeIfAbsent(uri, Liveness::withoutUser);
    }

    private static String withoutUser(String uri) {
        int user = uri.indexOf('@');
        int host = user < 0 ? uri.indexOf(':') + 1 : user + 1;
        int parameters = uri.indexOf(';', host);
        Matcher transport = TRANSPORT.matcher(uri);
        return (uri.substring(0, uri.indexOf(':') + 1)
                        + uri.substring(host, parameters < 0 ? uri.length() : parameters)
                        + (transport.find(host) ? transport.group() : ""))
                .toLowerCase(Locale.ROOT);
    }
}
