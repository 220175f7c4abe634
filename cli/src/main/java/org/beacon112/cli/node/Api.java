package org.beacon112.cli.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.Json;
import jakarta.json.JsonException;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import javax.net.ssl.SSLException;

/** A node's {@code /api/v1}. */
public record Api(HttpClient client, String base, String credentials) {
    private static final Duration LIMIT = Duration.ofHours(1);
    private static final Duration QUICK_LIMIT = Duration.ofSeconds(30);

    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** A question that is answered at once. */
    public JsonValue get(String path) throws Failure {
        return json(open("GET", path, BodyPublishers.noBody(), QUICK_LIMIT));
    }

    public JsonValue call(String method, String path) throws Failure {
        return call(method, path, BodyPublishers.noBody());
    }

    /** JSON's null for an answer without a body. */
    public JsonValue call(String method, String path, BodyPublisher body) throws Failure {
        HttpResponse<InputStream> response = open(method, path, body, LIMIT);
        return response.statusCode() == 204 ? JsonValue.NULL : json(response);
    }

    public InputStream download(String path) throws Failure {
        return open("GET", path, BodyPublishers.noBody(), LIMIT).body();
    }

    private HttpResponse<InputStream> open(String method, String path, BodyPublisher body, Duration limit)
            throws Failure {
        HttpResponse<InputStream> response;
        try {
            response = client.send(
                    HttpRequest.newBuilder(URI.create(base + "/api/v1/" + path))
                            .header("Authorization", "Basic " + credentials)
                            .timeout(limit)
                            .method(method, body)
                            .build(),
                    HttpResponse.BodyHandlers.ofInputStream());
        } catch (ConnectException | HttpConnectTimeoutException | IllegalArgumentException e) {
            throw new Failure("No node answers at " + base + ". Start it with beacon run, or check --data and --url.");
        } catch (SSLException e) {
            throw new Failure(
                    "No secure connection to " + base + " (" + e.getMessage() + "). Name its certificate in --ca.");
        } catch (IOException e) {
            throw new Failure(
                    "The connection to " + base + " broke before the answer. List what is live before you try again.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("Interrupted.");
        }
        if (response.statusCode() == 401) {
            throw new Failure("The node at " + base + " does not accept this user and password.");
        }
        if (response.statusCode() >= 300) {
            throw json(response) instanceof JsonObject problem && problem.containsKey("detail")
                    ? new Failure(problem.getString("detail", ""))
                    : noNode(response);
        }
        return response;
    }

    private JsonValue json(HttpResponse<InputStream> response) throws Failure {
        try (JsonReader reader = Json.createReader(response.body())) {
            return reader.readValue();
        } catch (JsonException e) {
            throw noNode(response);
        }
    }

    private Failure noNode(HttpResponse<?> response) {
        return new Failure("The answer from " + base + " (status " + response.statusCode()
                + ") is not that of a running Beacon112 node.");
    }
}
