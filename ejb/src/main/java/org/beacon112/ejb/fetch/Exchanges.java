package org.beacon112.ejb.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.beacon112.settings.Network;

/** What our HTTP clients have in common. */
public final class Exchanges {
    private Exchanges() {}

    /** Hangs up at the deadline, and one byte past the limit. */
    public static CompletableFuture<HttpResponse<byte[]>> send(
            HttpClient http, HttpRequest request, int maxBytes, Deadline deadline) {
        CompletableFuture<HttpResponse<byte[]>> exchange =
                http.sendAsync(request, response -> new LimitedBody(maxBytes));
        return deadline.limit(exchange).exceptionallyCompose(failure -> {
            exchange.cancel(true);
            return CompletableFuture.failedFuture(failure);
        });
    }

    /** The Authorization header for the user and password that a URL holds. */
    public static Optional<String> basic(URI url) {
        return Optional.ofNullable(url.getUserInfo())
                .map(user -> "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8)));
    }

    /** Empty unless the text is an http or https URL with a host. */
    public static Optional<URI> url(String text) {
        try {
            return Optional.of(new URI(text.strip()))
                    .filter(url -> url.getHost() != null && url.getPort() <= 65_535)
                    .filter(url -> isSecure(url) || "http".equalsIgnoreCase(url.getScheme()));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    /** Host and port, in one spelling. */
    public static String authority(URI url) {
        return String.valueOf(url.getHost()).toLowerCase(Locale.ROOT) + ":" + port(url);
    }

    public static int port(URI url) {
        return url.getPort() >= 0 ? url.getPort() : isSecure(url) ? 443 : 80;
    }

    public static boolean isSecure(URI url) {
        return "https".equalsIgnoreCase(url.getScheme());
    }

    /** No name is looked up. */
    public static boolean isLoopback(URI url) {
        String host = String.valueOf(url.getHost());
        return host.equalsIgnoreCase("localhost")
                || Network.literal(host).filter(InetAddress::isLoopbackAddress).isPresent();
    }

    /** Threads for a client. Their number is bounded by the requests that the client admits. */
    public static ExecutorService threads(String name) {
        return Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }
}
