package org.beacon112.ejb.ecrf.forest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.ejb.fetch.FetchException;
import org.beacon112.ejb.node.Digests;
import org.beacon112.ejb.overview.Upstreams;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.protocol.lost.LostError;
import org.beacon112.protocol.lost.LostException;
import org.beacon112.protocol.lost.LostRequest.ByLocation;
import org.beacon112.protocol.lost.LostResponse;
import org.beacon112.protocol.lost.LostResponse.Errors;
import org.beacon112.protocol.lost.LostResponse.FindServiceResponse;
import org.beacon112.protocol.lost.LostResponse.Redirect;
import org.beacon112.protocol.lost.LostResponseReader;
import org.beacon112.protocol.lost.LostWriter;
import org.beacon112.protocol.lost.ServerNames;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.tls.ReloadingTls;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.NioClient;

/** Asks other LoST servers and follows their redirects, without blocking. Contacts only what the settings lead to. */
public final class LostClient implements AutoCloseable {
    private static final int MAX_SERVERS = 8;
    private static final int MAX_CACHE_BYTES = 16 * 1024 * 1024;

    private record Cached(FindServiceResponse response, int bytes) {}

    private final String name;
    private final InstantSource clock;
    private final Upstreams upstreams;
    private final Map<String, URI> table;
    private final @Nullable Naptr naptr;
    private final @Nullable LostTransport transport;
    /** Apart, so that the public cannot use up what calls need. */
    private final Semaphore publicQueries = new Semaphore(64);

    private final Semaphore innerQueries = new Semaphore(1024);
    private final ExecutorService executor = Exchanges.threads("lost-client");
    private final Cache<String, Cached> cache = Caffeine.newBuilder()
            .maximumWeight(MAX_CACHE_BYTES)
            .<String, Cached>weigher((key, cached) -> cached.bytes())
            .expireAfterWrite(Duration.ofDays(1))
            .build();

    /** With the key and trust as their files are now. */
    public LostClient(Settings settings, InstantSource clock) {
        this(
                settings,
                clock,
                NodeTls.httpClient(new ReloadingTls("The certificates for LoST", settings).context()),
                new Upstreams());
    }

    LostClient(Settings settings, InstantSource clock, HttpClient.Builder http, Upstreams upstreams) {
        this.upstreams = upstreams;
        this.clock = clock;
        name = ServerNames.of(settings.get(Keys.DOMAIN));
        table = settings.get(Keys.LOST_SERVERS);
        naptr = settings.get(Keys.LOST_DNS_SERVER)
                .map(server -> new Naptr(server, executor))
                .orElse(null);
        boolean alone = table.isEmpty() && naptr == null && !isUrl(settings.get(Keys.REMOTE_ECRF));
        transport = alone ? null : new LostTransport(http, executor);
    }

    /**
     * The final answer to a query. A failure is given as {@code errors}, and a server whose address is not known as a
     * redirect to it.
     *
     * @param server a name, or a URL from the settings
     * @param inner whether the query is the emergency network's own, and may use this node's passwords
     */
    public CompletableFuture<LostResponse> ask(String server, ByLocation query, boolean inner, Duration time) {
        String key = Digests.of("SHA-256", server + " " + inner + new String(LostWriter.write(query), UTF_8));
        Cached cached = cache.getIfPresent(key);
        if (cached != null && isFresh(cached.response())) {
            return CompletableFuture.completedFuture(cached.response());
        }
        Semaphore permits = inner ? innerQueries : publicQueries;
        if (!permits.tryAcquire()) {
            return failed(LostError.INTERNAL_ERROR, "too many queries are waiting for other servers");
        }
        Deadline deadline = Deadline.in(time);
        // Both ends run on our threads: the caller's must not wait for a socket, nor the timer's for the caller.
        return CompletableFuture.completedFuture(server)
                .thenComposeAsync(first -> follow(first, query, inner, deadline, 1), executor)
                .whenCompleteAsync(
                        (response, failure) -> {
                            permits.release();
                            if (response instanceof FindServiceResponse found && isFresh(found)) {
                                cache.put(key, new Cached(found, LostWriter.write(found).length));
                            }
                        },
                        executor);
    }

    @Override
    public void close() {
        executor.shutdownNow();
        if (naptr != null) {
            NioClient.close();
        }
    }

    private CompletableFuture<LostResponse> follow(
            String server, ByLocation query, boolean inner, Deadline deadline, int count) {
        String label = isUrl(server) ? hostName(server) : server;
        if (ServerNames.contains(query.path(), server)) {
            return failed(LostError.LOOP, "the query would go back to " + label);
        }
        if (count > MAX_SERVERS) {
            return failed(LostError.LOOP, "the query was redirected through more than " + MAX_SERVERS + " servers");
        }
        return deadline.limit(urls(server))
                .thenCompose(urls -> urls.isEmpty() || transport == null
                        ? CompletableFuture.<LostResponse>completedFuture(new Redirect(name, label))
                        : upstreams
                                .follow(
                                        Upstreams.Role.ECRF,
                                        label,
                                        deadline,
                                        transport.post(urls, LostWriter.write(query), inner, deadline),
                                        response -> inner ? response.statusCode() : 0)
                                .thenApply(response -> read(response, query, label))
                                .thenCompose(response -> response instanceof Redirect next
                                        ? follow(
                                                next.target(),
                                                query.onward(ServerNames.append(query.path(), next.source())),
                                                inner,
                                                deadline,
                                                count + 1)
                                        : CompletableFuture.completedFuture(response)))
                .exceptionally(failure -> unreachable(label, failure));
    }

    private CompletableFuture<List<URI>> urls(String server) {
        URI listed = isUrl(server) ? URI.create(server) : table.get(server.toLowerCase(Locale.ROOT));
        if (listed != null) {
            return CompletableFuture.completedFuture(List.of(listed));
        }
        return naptr == null
                ? CompletableFuture.completedFuture(List.of())
                : upstreams.followLookup(server, naptr.resolve(server));
    }

    private LostResponse read(HttpResponse<byte[]> response, ByLocation query, String server) {
        int status = response.statusCode();
        if (status / 100 != 2) {
            return error(
                    status == 401 || status == 403 ? LostError.FORBIDDEN : LostError.SERVER_ERROR,
                    server + " answered with HTTP " + status);
        }
        try {
            return LostResponseReader.read(response.body(), query, server);
        } catch (LostException e) {
            return Errors.of(name, e);
        }
    }

    private Errors unreachable(String server, Throwable failure) {
        Throwable cause = FetchException.unwrap(failure);
        return cause instanceof TimeoutException
                ? error(LostError.SERVER_TIMEOUT, server + " did not answer in time")
                : error(
                        LostError.SERVER_ERROR,
                        server + " could not be asked: " + cause.getClass().getSimpleName());
    }

    private boolean isFresh(FindServiceResponse response) {
        return clock.instant().isBefore(response.expires());
    }

    private CompletableFuture<LostResponse> failed(LostError error, String message) {
        return CompletableFuture.completedFuture(error(error, message));
    }

    private Errors error(LostError error, String message) {
        return Errors.of(name, new LostException(error, message));
    }

    private static boolean isUrl(String server) {
        return server.startsWith("http://") || server.startsWith("https://");
    }

    private static String hostName(String url) {
        String host = ServerNames.of(String.valueOf(URI.create(url).getHost()));
        return ServerNames.isValid(host) ? host : "ecrf.invalid";
    }
}
