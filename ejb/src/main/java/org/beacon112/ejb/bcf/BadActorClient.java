package org.beacon112.ejb.bcf;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.json.Json;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.Settings;

/** The Bad Actor service of a BCF on another node. Every method waits for its answer. */
@ApplicationScoped
class BadActorClient {
    private static final Duration LIMIT = Duration.ofSeconds(5);

    @Inject
    private Settings settings;

    @Inject
    private NodeTls tls;

    private HttpClient client;

    @PostConstruct
    void start() {
        client = tls.httpClient().connectTimeout(LIMIT).build();
    }

    void report(String sourceId) throws BadActorException {
        int status = send("POST", "", Json.createValue(sourceId).toString());
        if (status == BadActorException.NO_SUCH_SOURCE) {
            throw new BadActorException(status, "The BCF does not know this source.");
        }
        if (status / 100 != 2 && status != BadActors.ALREADY_REPORTED) {
            throw new BadActorException(
                    BadActorException.UNSPECIFIED, "The BCF answered the report with " + status + ".");
        }
    }

    /** Beyond the standard, so a BCF of another make refuses it. */
    void lift(String sourceId) throws BadActorException {
        int status = send("DELETE", "/" + URLEncoder.encode(sourceId, UTF_8), "");
        if (status / 100 != 2) {
            throw new BadActorException(
                    BadActorException.UNSPECIFIED, "The BCF did not lift the report; it answered " + status + ".");
        }
    }

    private int send(String method, String path, String body) throws BadActorException {
        URI url = URI.create(settings.get(BorderKeys.BAD_ACTOR_SERVICE) + path);
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .timeout(LIMIT)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        Exchanges.basic(url).ifPresent(credentials -> request.header("Authorization", credentials));
        try {
            return client.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding())
                    .orTimeout(LIMIT.toMillis(), TimeUnit.MILLISECONDS)
                    .join()
                    .statusCode();
        } catch (CompletionException e) {
            throw new BadActorException(
                    BadActorException.UNSPECIFIED, "The BCF at " + url.getHost() + " cannot be reached.");
        }
    }
}
