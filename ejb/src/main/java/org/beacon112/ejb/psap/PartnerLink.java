package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.fetch.Exchanges;

/** The HTTP side of a partner's Chat Transfer service. */
@FunctionalInterface
interface PartnerLink {
    record Answer(int status, String body) {}

    /** Does not block. */
    CompletableFuture<Answer> post(URI url, String json, Duration limit);

    static PartnerLink over(Supplier<HttpClient> http) {
        return (url, json, limit) -> {
            HttpRequest.Builder request = HttpRequest.newBuilder(url)
                    .header("Content-Type", "application/json")
                    .header("Accept", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString(json));
            Exchanges.basic(url).ifPresent(credentials -> request.header("Authorization", credentials));
            return Exchanges.send(http.get(), request.build(), 64 << 10, Deadline.in(limit))
                    .thenApply(response -> new Answer(response.statusCode(), new String(response.body(), UTF_8)));
        };
    }
}
