package org.beacon112.ejb.lis;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.net.URI;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.beacon112.ejb.events.PresenceClient;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.node.Secret;
import org.beacon112.ejb.overview.Upstreams;
import org.beacon112.protocol.held.HeldError;
import org.beacon112.protocol.held.HeldException;
import org.beacon112.protocol.held.HeldReader;
import org.beacon112.protocol.held.HeldWriter;
import org.beacon112.protocol.held.Identity;
import org.beacon112.protocol.held.Presence;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.ExtendedResolver;
import org.xbill.DNS.Resolver;
import org.xbill.DNS.SimpleResolver;
import org.xbill.DNS.lookup.LookupSession;

/** The LIS proxy's rules (NG112-CH, 4.2): which other server is asked about a device or a reference, and how. */
final class Forwarding {
    private static final Duration DNS_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration PROBE_TIME = Duration.ofSeconds(2);
    private static final String ACCEPT = HeldWriter.MEDIA_TYPE + ", " + PidfLo.MEDIA_TYPE + ";q=0.9";
    private static final Set<Integer> NO_GET = Set.of(400, 405, 406, 415, 501);

    /** A request that is on its way to another server. The answer is empty if that server does not know the device. */
    record Asked(String server, CompletableFuture<Optional<Answer>> answer) {}

    /** @param relayed whether this answers the querier's own request, and so can be passed on as it is */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Answer(Presence presence, byte[] document, boolean relayed) {}

    private record Rule(String pattern, OutsideLis server) {}

    private final Fetcher fetcher;
    private final Upstreams upstreams;
    private final BiFunction<String, Duration, CompletableFuture<byte[]>> presence;
    private final List<OutsideLis> servers = new ArrayList<>();
    private final List<Rule> devices = new ArrayList<>();
    private final List<Rule> references = new ArrayList<>();
    private final Optional<OutsideLis> outside;
    private final String via = "1.1 lis-" + Secret.randomToken().substring(0, 16);

    /** @param presence dereferences a SIP location URI within a deadline */
    Forwarding(
            Settings settings,
            Fetcher fetcher,
            BiFunction<String, Duration, CompletableFuture<byte[]>> presence,
            SSLContext tls,
            Executor threads,
            InstantSource clock,
            Upstreams upstreams) {
        this.upstreams = upstreams;
        this.presence = presence;
        this.fetcher = fetcher;
        Function<String, OutsideLis> declare = text -> {
            URI url =
                    Exchanges.url(text).orElseThrow(() -> new SettingsException("The URL of a LIS has no valid host."));
            Addresses addresses = new Addresses(url.getHost(), dns(settings, threads), clock, upstreams);
            OutsideLis server = new OutsideLis(url, addresses, tls, threads, settings.get(LisKeys.FETCH_PER_HOST));
            servers.add(server);
            upstreams.canAsk(() -> probe(server));
            return server;
        };
        for (String id : settings.ids(LisKeys.SERVER_URL)) {
            OutsideLis server = declare.apply(settings.get(LisKeys.SERVER_URL.of(id)));
            settings.get(LisKeys.SERVER_DEVICES.of(id)).forEach(pattern -> devices.add(new Rule(pattern, server)));
            settings.get(LisKeys.SERVER_REFERENCES.of(id)).forEach(prefix -> references.add(new Rule(prefix, server)));
        }
        Comparator<Rule> longestFirst = Comparator.comparingInt(
                rule -> -rule.pattern().split("\\.\\.", 2)[0].length());
        devices.sort(longestFirst);
        references.sort(longestFirst);
        outside = Optional.of(settings.get(LisKeys.OUTSIDE))
                .filter(url -> !url.isEmpty())
                .map(declare);
    }

    /** Empty if no other server is responsible for any of the identities. */
    Optional<Asked> ask(List<Identity> identities, Query query) {
        if (identities.isEmpty() || query.reader().via().contains(via)) {
            return Optional.empty();
        }
        for (Identity device : identities) {
            for (Rule rule : devices) {
                if (covers(rule.pattern(), device)) {
                    return Optional.of(post(rule.server(), null, device, null, query));
                }
            }
        }
        return outside.map(server -> post(server, null, identities.get(0), null, query));
    }

    /** Empty if the reference leads nowhere that may be asked. */
    Optional<Asked> dereference(String uri, Query query) {
        if (PresenceClient.takes(uri)) {
            return Optional.of(subscribe(uri, query.deadline()));
        }
        URI url = Exchanges.url(uri).orElse(null);
        if (url == null || query.reader().via().contains(via)) {
            return Optional.empty();
        }
        return references.stream()
                .filter(rule -> uri.startsWith(rule.pattern()))
                .findFirst()
                .map(rule -> post(rule.server(), null, null, uri, query))
                .or(() -> servers.stream()
                        .filter(server -> server.hosts(url))
                        .findFirst()
                        .map(server -> post(server, url, null, null, query.withoutRequest())))
                .or(() -> fetcher.allows(uri) ? Optional.of(fetch(url, query.deadline())) : Optional.empty())
                .or(() -> outside.map(server -> post(server, null, null, uri, query)));
    }

    private Asked post(
            OutsideLis server,
            @Nullable URI target,
            @Nullable Identity device,
            @Nullable String reference,
            Query query) {
        Reader reader = query.reader();
        byte[] own = query.request();
        byte[] body = own == null
                ? HeldWriter.request(device, reference, query.deadline().left())
                : own;
        Map<String, String> headers = Map.of(
                "X-Correlation-ID",
                Objects.requireNonNullElseGet(
                        reader.correlationId(), () -> UUID.randomUUID().toString()),
                "Via",
                reader.via().isEmpty() ? via : reader.via() + ", " + via);
        return new Asked(
                server.name(),
                send(server, target, body, headers, query.deadline())
                        .thenApply(
                                response -> read(server.name(), response.statusCode(), response.body(), own != null)));
    }

    /** It names no device, so a sound server answers with a HELD error. */
    @SuppressWarnings("FutureReturnValueIgnored") // the exchange is followed
    private void probe(OutsideLis server) {
        send(server, null, HeldWriter.request(null, null, PROBE_TIME), Map.of("Via", via), Deadline.in(PROBE_TIME));
    }

    private CompletableFuture<HttpResponse<byte[]>> send(
            OutsideLis server, @Nullable URI target, byte[] body, Map<String, String> headers, Deadline deadline) {
        return upstreams.follow(
                Upstreams.Role.LIS,
                server.name(),
                deadline,
                server.post(target, body, headers, deadline),
                HttpResponse::statusCode);
    }

    private Asked subscribe(String uri, Deadline deadline) {
        String server = SipAddress.parse(uri.replaceFirst("(?i)^pres:", "sip:"))
                .map(SipAddress::host)
                .orElse("a presence server");
        return new Asked(
                server,
                presence.apply(uri, deadline.left())
                        .thenApply(body -> body.length == 0 ? Optional.empty() : read(server, 200, body, false)));
    }

    /** RFC 6753 has a server take both GET and POST; NG112-CH, 7.8, knows POST alone. */
    private Asked fetch(URI url, Deadline deadline) {
        String server = Exchanges.authority(url);
        return new Asked(
                server,
                upstreams
                        .follow(
                                Upstreams.Role.NAMED_LIS,
                                server,
                                deadline,
                                fetcher.get(url.toString(), ACCEPT, deadline.left()),
                                Fetcher.Fetched::status)
                        .thenCompose(got -> NO_GET.contains(got.status())
                                ? fetcher.post(
                                        url.toString(),
                                        HeldWriter.CONTENT_TYPE,
                                        HeldWriter.request(null, null, deadline.left()),
                                        deadline.left())
                                : completedFuture(got))
                        .thenApply(got -> read(server, got.status(), got.body(), false)));
    }

    private static Optional<Answer> read(String server, int status, byte[] body, boolean relayed) {
        if (status == 404 || status == 410) {
            return Optional.empty();
        }
        if (status / 100 != 2) {
            throw new HeldException(HeldError.GENERAL_LIS_ERROR, server + " answered with HTTP " + status);
        }
        return HeldReader.answer(body, server)
                .map(root -> new Answer(Presence.read(root), body, relayed && root.is("locationResponse")));
    }

    private static boolean covers(String pattern, Identity device) {
        if (pattern.startsWith("@")) {
            return (device.value() + ";")
                    .toLowerCase(Locale.ROOT)
                    .matches(".*" + Pattern.quote(pattern.toLowerCase(Locale.ROOT)) + "[;:?].*");
        }
        String[] ends = pattern.split("\\.\\.", 2);
        if (!device.isNumber() || device.key().length() < ends[0].length()) {
            return false;
        }
        String start = device.key().substring(0, ends[0].length());
        return start.compareTo(ends[0]) >= 0 && start.compareTo(ends[ends.length - 1]) <= 0;
    }

    private static LookupSession dns(Settings settings, Executor threads) {
        Resolver resolver = settings.get(LisKeys.DNS_SERVER)
                .<Resolver>map(SimpleResolver::new)
                .orElseGet(ExtendedResolver::new);
        resolver.setTimeout(DNS_TIMEOUT);
        return LookupSession.builder()
                .resolver(resolver)
                .defaultHostsFileParser()
                .executor(threads)
                .build();
    }
}
