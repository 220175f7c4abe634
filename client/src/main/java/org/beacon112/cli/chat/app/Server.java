package org.beacon112.cli.chat.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import org.beacon112.protocol.held.HeldException;
import org.beacon112.protocol.held.HeldReader;
import org.beacon112.protocol.held.HeldWriter;
import org.beacon112.protocol.held.Identity;
import org.beacon112.protocol.held.Presence;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.LostException;
import org.beacon112.protocol.lost.LostRequest;
import org.beacon112.protocol.lost.LostResponse;
import org.beacon112.protocol.lost.LostResponseReader;
import org.beacon112.protocol.lost.LostWriter;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.xml.XmlReader;
import org.jspecify.annotations.Nullable;

/**
 * An ECRF or a LIS that an APP may ask (5.6.3). The futures fail with an {@link IOException} whose message names the
 * cause. No redirect is followed.
 *
 * @param url may hold {@code user:password@}, for HTTP Basic
 * @param tls whom to trust, and any certificate to show; null for Java's defaults
 */
public record Server(URI url, @Nullable SSLContext tls, Duration deadline) {
    public Server {
        if (url.getHost() == null || url.getPort() > 65_535 || !url.toString().matches("https?://.*")) {
            throw new IllegalArgumentException("a server's URL must be like https://ecrf.example/lost");
        }
    }

    /** Which PSAP serves that place (LoST, RFC 5222). */
    public CompletableFuture<Mapping> findService(Location location, ServiceUrn service) {
        LostRequest.FindService query = LostRequest.FindService.of(location, service);
        return post(LostWriter.MEDIA_TYPE, LostWriter.write(query), body -> {
            try {
                LostResponse response = LostResponseReader.read(body, query, url.getHost());
                if (response instanceof LostResponse.FindServiceResponse found) {
                    return found.mappings().get(0).mapping();
                }
                throw new IOException(
                        response instanceof LostResponse.Errors errors
                                ? errors.message()
                                : "it refers to another server");
            } catch (LostException e) {
                throw new IOException(e.getMessage(), e);
            }
        });
    }

    /** Where the network knows the device with that URI to be (HELD, RFC 5985 and 6155); the LIS's first location. */
    public CompletableFuture<Location> locate(String deviceUri) {
        return post(
                HeldWriter.CONTENT_TYPE,
                HeldWriter.request(new Identity(deviceUri, "uri", deviceUri), null, deadline),
                body -> {
                    try {
                        return HeldReader.answer(body, "it")
                                .flatMap(root ->
                                        Presence.read(root).locations().stream().findFirst())
                                .orElseThrow(() -> new IOException("it knows no location of this device"));
                    } catch (HeldException e) {
                        throw new IOException(e.getMessage(), e);
                    }
                });
    }

    /** Without the password. */
    @Override
    public String toString() {
        return url.toString().replace("//" + url.getRawUserInfo() + "@", "//");
    }

    private interface Reader<T> {
        T read(byte[] body) throws IOException;
    }

    /** On a thread of its own, since this is the one client of the JDK's whose reading can be bounded simply. */
    private <T> CompletableFuture<T> post(String type, byte[] request, Reader<T> reader) {
        CompletableFuture<T> result = new CompletableFuture<>();
        CompletableFuture.delayedExecutor(deadline.toMillis(), TimeUnit.MILLISECONDS)
                .execute(() -> result.completeExceptionally(new IOException("it did not answer in time")));
        Loop.daemon("chat-lookup", () -> {
                    try {
                        result.complete(reader.read(exchange(type, request)));
                    } catch (IOException e) {
                        result.completeExceptionally(new IOException(Link.explain(e), e));
                    }
                })
                .start();
        return result;
    }

    private byte[] exchange(String type, byte[] request) throws IOException {
        HttpURLConnection http =
                (HttpURLConnection) URI.create(toString()).toURL().openConnection();
        try {
            if (tls != null && http instanceof HttpsURLConnection https) {
                https.setSSLSocketFactory(tls.getSocketFactory());
            }
            http.setConnectTimeout((int) deadline.toMillis() + 1000);
            http.setReadTimeout((int) deadline.toMillis() + 1000);
            http.setInstanceFollowRedirects(false);
            http.setDoOutput(true);
            http.setRequestProperty("Content-Type", type);
            http.setRequestProperty("Accept", HeaderValue.parse(type).value());
            if (url.getUserInfo() != null) {
                http.setRequestProperty(
                        "Authorization",
                        "Basic "
                                + Base64.getEncoder()
                                        .encodeToString(url.getUserInfo().getBytes(UTF_8)));
            }
            http.getOutputStream().write(request);
            if (http.getResponseCode() != 200) {
                throw new IOException("it answered with HTTP " + http.getResponseCode());
            }
            return http.getInputStream().readNBytes(XmlReader.MAX_BYTES + 1);
        } finally {
            http.disconnect();
        }
    }
}
