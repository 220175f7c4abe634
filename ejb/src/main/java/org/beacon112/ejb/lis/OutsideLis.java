package org.beacon112.ejb.lis;

import static java.util.Objects.requireNonNullElse;

import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.ejb.fetch.FetchException;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.protocol.held.HeldError;
import org.beacon112.protocol.held.HeldException;
import org.beacon112.protocol.held.HeldWriter;
import org.beacon112.protocol.xml.XmlReader;
import org.beacon112.settings.Network;
import org.beacon112.settings.tls.ReloadingTls;
import org.jspecify.annotations.Nullable;

/**
 * One other LIS, as a HELD client sees it, with the retry and failover of NG112-CH, 10.5. A request goes to an address
 * of our choosing, while the Host header, SNI and the check of the certificate keep the server's name.
 */
final class OutsideLis {
    private static final int MAX_ATTEMPTS = 3;

    private final URI url;
    private final Addresses addresses;
    private final HttpClient http;
    private final Executor threads;
    private final Semaphore waiting;

    OutsideLis(URI url, Addresses addresses, SSLContext context, Executor threads, int maxWaiting) {
        this.url = url;
        this.addresses = addresses;
        this.threads = threads;
        waiting = new Semaphore(maxWaiting);
        SSLParameters tls = ReloadingTls.clientParameters();
        if (Network.literal(url.getHost()).isEmpty()) {
            tls.setServerNames(List.of(new SNIHostName(url.getHost().replaceFirst("\\.$", ""))));
        }
        http = NodeTls.httpClient(NamedPeer.context(context, url.getHost()))
                .sslParameters(tls)
                .executor(threads)
                .build();
    }

    String name() {
        return Exchanges.authority(url);
    }

    boolean hosts(URI reference) {
        return Exchanges.isSecure(reference) == Exchanges.isSecure(url)
                && Exchanges.authority(reference).equals(name());
    }

    /** @param reference a location URI on this server to send the request to; null for the server's own URL */
    CompletableFuture<HttpResponse<byte[]>> post(
            @Nullable URI reference, byte[] body, Map<String, String> headers, Deadline deadline) {
        if (!waiting.tryAcquire()) {
            return CompletableFuture.failedFuture(
                    new HeldException(HeldError.GENERAL_LIS_ERROR, "too many requests are waiting for " + name()));
        }
        HttpRequest.Builder request = HttpRequest.newBuilder()
                .header("Host", url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort()))
                .header("Content-Type", HeldWriter.CONTENT_TYPE)
                .header("Accept", HeldWriter.MEDIA_TYPE)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        Exchanges.basic(url).ifPresent(basic -> request.header("Authorization", basic));
        Attempts attempts = new Attempts(request, requireNonNullElse(reference, url), deadline);
        threads.execute(attempts::next);
        // A silent server gets half the time to itself, and may still win after that.
        CompletableFuture.delayedExecutor(deadline.share(2).left().toNanos(), TimeUnit.NANOSECONDS, threads)
                .execute(attempts::overdue);
        return deadline.limit(attempts.answer)
                .handleAsync(
                        (response, failure) -> {
                            waiting.release();
                            if (failure != null) {
                                throw FetchException.of(name(), failure);
                            }
                            return response;
                        },
                        threads);
    }

    /** The attempts at one request. The first answer that is no server error ends them. */
    private final class Attempts {
        final CompletableFuture<HttpResponse<byte[]>> answer = new CompletableFuture<>();

        private final HttpRequest.Builder request;
        private final String path;
        private final Deadline deadline;
        private final List<InetAddress> tried = new ArrayList<>();
        private int started;
        private int ended;

        Attempts(HttpRequest.Builder request, URI target, Deadline deadline) {
            this.request = request;
            this.path = target.getRawPath() + (target.getRawQuery() == null ? "" : "?" + target.getRawQuery());
            this.deadline = deadline;
        }

        synchronized void overdue() {
            if (!answer.isDone() && !tried.isEmpty()) {
                addresses.failed(tried.get(tried.size() - 1));
                next();
            }
        }

        @SuppressWarnings("FutureReturnValueIgnored") // ended takes the outcome
        synchronized void next() {
            if (answer.isDone() || started == MAX_ATTEMPTS || (started > 0 && deadline.hasPassed())) {
                return;
            }
            addresses
                    .get(started++ > 0, deadline)
                    .thenComposeAsync(this::send, threads)
                    .whenCompleteAsync(this::ended, threads);
        }

        private synchronized CompletableFuture<HttpResponse<byte[]>> send(List<InetAddress> candidates) {
            InetAddress address = candidates.stream()
                    .filter(one -> !tried.contains(one))
                    .findFirst()
                    .orElse(candidates.get(0));
            tried.add(address);
            URI target =
                    URI.create(url.getScheme() + "://" + Network.uriHost(address) + ":" + Exchanges.port(url) + path);
            return Exchanges.send(http, request.copy().uri(target).build(), XmlReader.MAX_BYTES, deadline)
                    .whenComplete((response, failure) -> {
                        if (isGood(response)) {
                            addresses.answered(address);
                        } else {
                            addresses.failed(address);
                        }
                    });
        }

        private synchronized void ended(@Nullable HttpResponse<byte[]> response, @Nullable Throwable failure) {
            ended++;
            if (isGood(response)) {
                answer.complete(response);
            }
            next();
            if (ended == started) {
                if (failure == null) {
                    answer.complete(response);
                } else {
                    answer.completeExceptionally(failure);
                }
            }
        }

        private static boolean isGood(@Nullable HttpResponse<byte[]> response) {
            return response != null && response.statusCode() < 500;
        }
    }
}
