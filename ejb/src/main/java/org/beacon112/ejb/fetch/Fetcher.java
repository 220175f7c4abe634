package org.beacon112.ejb.fetch;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.settings.Keys;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Settings;

/**
 * Fetches URLs that callers supply: only from the hosts the operator has listed, and within limits. No method blocks.
 * A result completes on one of the fetcher's threads; a failure is a {@link FetchException}.
 */
public final class Fetcher implements AutoCloseable {
    private static final int MAX_URL_LENGTH = 2048;
    private static final int MAX_WAITING = 4096;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    /**
     * The final answer, whatever its status.
     *
     * @param contentType empty if there is none
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Fetched(int status, String contentType, byte[] body) {}

    private final Settings settings;
    private final ExecutorService threads = Exchanges.threads("beacon112-fetch");
    private final HttpClient http;
    private final Semaphore all = new Semaphore(MAX_WAITING);
    private final Map<String, Integer> waiting = new ConcurrentHashMap<>();

    public Fetcher(Settings settings, HttpClient.Builder client) {
        this.settings = settings;
        http = client.followRedirects(HttpClient.Redirect.NEVER)
                .executor(threads)
                .build();
    }

    /** Whether the URL may be fetched. No name is looked up. */
    public boolean allows(String url) {
        return parse(url).filter(this::isListed).isPresent();
    }

    public CompletableFuture<Fetched> get(String url, String accept, Duration deadline) {
        return hop(url, HttpRequest.newBuilder().header("Accept", accept), Deadline.in(deadline), 0);
    }

    public CompletableFuture<Fetched> post(String url, String contentType, byte[] body, Duration deadline) {
        HttpRequest.Builder request = HttpRequest.newBuilder()
                .header("Content-Type", contentType)
                .header("Accept", HeaderValue.parse(contentType).value() + ", */*;q=0.5")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        return hop(url, request, Deadline.in(deadline), 0);
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private CompletableFuture<Fetched> hop(
            String target, HttpRequest.Builder request, Deadline deadline, int redirects) {
        URI url = parse(target).orElse(null);
        if (url == null) {
            return failed("the reference is not an http or https URL without a password");
        }
        String host = Exchanges.authority(url);
        if (!isListed(url)) {
            return failed(host + " is not among the hosts in " + LisKeys.FETCH_HOSTS.name());
        }
        if (!enter(host)) {
            return failed("too many requests are waiting for " + host);
        }
        int maxBytes = settings.get(LisKeys.FETCH_MAX_BYTES);
        // Both ends run on our threads: the caller's must not wait for a socket, nor the timer's for the caller.
        return completedFuture(url)
                .thenComposeAsync(next -> Exchanges.send(http, request.uri(next).build(), maxBytes, deadline), threads)
                .handleAsync(
                        (response, failure) -> {
                            leave(host);
                            if (failure != null) {
                                throw FetchException.of(host, failure);
                            }
                            return response;
                        },
                        threads)
                .thenCompose(response -> {
                    if (REDIRECTS.contains(response.statusCode())) {
                        return follow(response, request, deadline, redirects + 1);
                    }
                    return response.body().length > maxBytes
                            ? failed("the answer of " + host + " is larger than the limit of " + maxBytes + " bytes")
                            : completedFuture(new Fetched(
                                    response.statusCode(),
                                    response.headers()
                                            .firstValue("Content-Type")
                                            .orElse(""),
                                    response.body()));
                });
    }

    private CompletableFuture<Fetched> follow(
            HttpResponse<byte[]> redirect, HttpRequest.Builder request, Deadline deadline, int redirects) {
        String host = Exchanges.authority(redirect.uri());
        if (redirects > settings.get(LisKeys.FETCH_MAX_REDIRECTS)) {
            return failed(host + " redirected more than " + (redirects - 1) + " times");
        }
        URI next;
        try {
            URI base = redirect.uri().getRawPath().isEmpty() ? redirect.uri().resolve("/") : redirect.uri();
            next = base.resolve(redirect.headers().firstValue("Location").orElse(":"));
        } catch (IllegalArgumentException e) {
            return failed(host + " redirected to no URL");
        }
        if (Exchanges.isSecure(redirect.uri()) && !Exchanges.isSecure(next)) {
            return failed(host + " redirected away from TLS");
        }
        return hop(next.toString(), redirect.statusCode() == 303 ? request.GET() : request, deadline, redirects);
    }

    private static Optional<URI> parse(String url) {
        return url.length() > MAX_URL_LENGTH
                ? Optional.empty()
                : Exchanges.url(url).filter(parsed -> parsed.getRawUserInfo() == null);
    }

    private boolean isListed(URI url) {
        String host = url.getHost().toLowerCase(Locale.ROOT);
        if (settings.get(Keys.TRUST_LOOPBACK) && Exchanges.isLoopback(url)) {
            return true;
        }
        return settings.get(LisKeys.FETCH_HOSTS).stream()
                .map(listed -> listed.toLowerCase(Locale.ROOT))
                .anyMatch(listed -> Stream.of(host, Exchanges.authority(url))
                        .anyMatch(name ->
                                listed.startsWith("*.") ? name.endsWith(listed.substring(1)) : name.equals(listed)));
    }

    private boolean enter(String host) {
        if (!all.tryAcquire()) {
            return false;
        }
        if (waiting.merge(host, 1, Integer::sum) > settings.get(LisKeys.FETCH_PER_HOST)) {
            leave(host);
            return false;
        }
        return true;
    }

    private void leave(String host) {
        waiting.computeIfPresent(host, (name, count) -> count == 1 ? null : count - 1);
        all.release();
    }

    private static CompletableFuture<Fetched> failed(String cause) {
        return CompletableFuture.failedFuture(new FetchException(cause));
    }
}
