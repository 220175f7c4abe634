package org.beacon112.ejb.lis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.outage.Detour;
import org.beacon112.ejb.outage.TestOutage;
import org.beacon112.ejb.overview.Upstreams;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.persistence.lis.LocationStore;
import org.beacon112.persistence.lis.StoredLocation;
import org.beacon112.protocol.held.Identities;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.beacon112.settings.Keys;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Settings;

/** A LIS without a container, on a database in memory and a clock that the test moves. */
final class TestLis implements AutoCloseable {
    static final Duration LONG = Duration.ofSeconds(20);
    static final HeldServer.Client PSAP = new HeldServer.Client(new Reader("psap", "id-1", ""), false);

    /** Counts its reads, and can fail or hang. */
    static final class Store extends LocationStore {
        final Map<List<String>, StoredLocation> rows = new ConcurrentHashMap<>();
        final AtomicInteger reads = new AtomicInteger();
        volatile CompletableFuture<Void> working = completedFuture(null);

        @Override
        public List<StoredLocation> of(Collection<String> devices) {
            reads.incrementAndGet();
            working.join();
            return rows.values().stream()
                    .filter(row -> devices.contains(row.device()))
                    .toList();
        }

        @Override
        public void put(Collection<StoredLocation> locations) {
            locations.forEach(row -> rows.put(List.of(row.device(), row.source()), row));
        }

        @Override
        public List<String> devicesAfter(String device, int limit) {
            return rows.values().stream()
                    .map(StoredLocation::device)
                    .filter(one -> one.compareTo(device) > 0)
                    .sorted()
                    .limit(limit)
                    .toList();
        }

        @Override
        public int eraseBefore(Instant time, int limit) {
            int before = rows.size();
            rows.values().removeIf(row -> !row.at().isAfter(time));
            return before - rows.size();
        }
    }

    final Store store;
    final TestOutage outage;
    final Upstreams upstreams = new Upstreams();
    final List<String> audited = new CopyOnWriteArrayList<>();
    final Locations locations;
    final HeldServer held;
    final Locator locator;
    final AmlEndpoint aml;

    private final ExecutorService threads = Exchanges.threads("test-lis");
    private final Fetcher fetcher;
    private final Watchers watchers = new Watchers(Thread::new);
    private volatile Instant now = Instant.parse("2026-01-01T12:00:00Z");

    /** @param settings each written {@code name=value} */
    TestLis(String... settings) {
        this(new Store(), settings);
    }

    TestLis(Store store, String... settings) {
        this(store, defaultTls(), settings);
    }

    TestLis(Store store, SSLContext tls, String... lines) {
        this.store = store;
        outage = new TestOutage();
        Map<String, String> values = new LinkedHashMap<>(Map.of(
                "esrp.default-route", "sip:default@example.org", "trust-loopback", "true", "lis.timeout", "20s"));
        Stream.of(lines).map(line -> line.split("=", 2)).forEach(pair -> values.put(pair[0], pair[1]));
        Settings settings = Settings.of(values);
        InstantSource clock = () -> now;
        Identities identities = new Identities("41", "0");
        Audit audit =
                (reader, askedBy, finding) -> audited.add(String.join(" ", reader.name(), askedBy, finding.outcome()));
        References references = new References(settings, () -> settings.get(Keys.DOMAIN), clock);
        fetcher = new Fetcher(settings, NodeTls.httpClient(tls));
        locations = new Locations(
                store,
                outage.spooler.detour(Detour.Kind.LOCATION, StoredLocation.class, StoredLocation::device),
                () -> {},
                () -> settings.get(LisKeys.RETENTION),
                clock,
                Thread::new,
                watchers::updated);
        locations.eraseOld();
        Search search = new Search(
                locations,
                references,
                new Forwarding(
                        settings,
                        fetcher,
                        (uri, deadline) -> CompletableFuture.completedFuture(new byte[0]),
                        tls,
                        threads,
                        clock,
                        upstreams),
                threads,
                clock);
        held = new HeldServer(
                settings, identities, references, search, new RoutingInformation(TestLis::north, settings), audit);
        locator = new Locator(identities, references, search, watchers, audit);
        aml = new AmlEndpoint(settings, identities, search, clock);
    }

    static String circle(double lat, int radius) {
        return "<Circle><pos>" + lat + " 7.4</pos><radius>" + radius + "</radius></Circle>";
    }

    static String presence(String source, String info) {
        return "<presence><tuple id='" + source + "'><status><geopriv><location-info>" + info
                + "</location-info></geopriv></status></tuple></presence>";
    }

    static String request(String uri, String rest) {
        return "<locationRequest><device><uri>" + uri + "</uri></device>" + rest + "</locationRequest>";
    }

    /** The error's code, or {@code locationResponse}. */
    static String outcome(XmlElement answer) {
        return answer.attribute("code").orElse(answer.name());
    }

    static XmlElement read(CompletableFuture<HeldServer.Answer> answer) {
        try {
            return XmlReader.readStrictly(answer.join().body());
        } catch (XmlException e) {
            throw new AssertionError(e);
        }
    }

    static List<Double> latitudes(Located located) {
        return located.locations().stream()
                .map(location -> requireNonNull(location.shape()).centre().lat())
                .toList();
    }

    void advance(Duration time) {
        now = now.plus(time);
    }

    XmlElement push(String body) {
        return read(held.push(body.getBytes(UTF_8), PSAP));
    }

    /** Returns the location URI. */
    String push(String uri, String source, String info) {
        XmlElement answer = push(request(uri, presence(source, info)));
        assertThat(outcome(answer)).isEqualTo("locationResponse");
        return answer.find("locationURI").orElseThrow().text();
    }

    XmlElement query(String body) {
        return read(held.query(body.getBytes(UTF_8), PSAP));
    }

    Located locate(String uri) {
        return locator.byIdentity(List.of(uri), "esrp", LONG).join();
    }

    Located dereference(String uri) {
        return locator.byReference(uri, "esrp", LONG).join();
    }

    @Override
    public void close() {
        store.working.complete(null);
        locations.close();
        watchers.close();
        fetcher.close();
        threads.shutdownNow();
        outage.close();
    }

    private static SSLContext defaultTls() {
        try {
            return SSLContext.getDefault();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** An ECRF that knows one PSAP, north of 47 degrees. */
    private static CompletableFuture<Optional<Mapping>> north(
            Location location, ServiceUrn service, Duration deadline) {
        return completedFuture(Optional.ofNullable(location.shape())
                .filter(shape -> shape.centre().lat() > 47 && !deadline.isNegative())
                .map(shape -> new Mapping(service, "sip:north@example.org", "North", null, "test/1", Instant.EPOCH)));
    }
}
