package org.beacon112.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.StringReader;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A node's HTTP routes, called with fixed headers. */
public record Api(Instance instance, Map<String, String> headers) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public record Answer(int status, String body, java.net.http.HttpHeaders headers) {
        public JsonObject object() {
            return ok().asJsonObject();
        }

        public List<JsonObject> objects() {
            return ok().asJsonArray().getValuesAs(JsonObject.class);
        }

        /** The {@code detail} of a problem with that status. */
        public String problem(int expected) {
            assertThat(status).as(body).isEqualTo(expected);
            assertThat(headers.firstValue("Content-Type")).contains("application/problem+json");
            return json().asJsonObject().getString("detail");
        }

        private JsonValue ok() {
            assertThat(status).as(body).isBetween(200, 299);
            return json();
        }

        private JsonValue json() {
            return Json.createReader(new StringReader(body)).readValue();
        }
    }

    public Api with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Api(instance, more);
    }

    public Api withBasic(String user, String password) {
        return with(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
    }

    public Answer get(String path) {
        return send("GET", path, new byte[0]);
    }

    public Answer post(String path, String body) {
        return send("POST", path, body.getBytes(UTF_8));
    }

    public Answer put(String path, String body) {
        return send("PUT", path, body.getBytes(UTF_8));
    }

    public Answer delete(String path) {
        return send("DELETE", path, new byte[0]);
    }

    public Answer send(String method, String path, byte[] body) {
        return send(method, path, body, Eventually.LIMIT);
    }

    public Answer send(String method, String path, byte[] body, Duration patience) {
        HttpRequest.Builder request = HttpRequest.newBuilder(instance.url(path))
                .timeout(patience)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        HttpResponse<String> response = CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8))
                .join();
        return new Answer(response.statusCode(), response.body(), response.headers());
    }

    /** The visible conversations with that Call Identifier. */
    public List<JsonObject> conversations(String callId) {
        return get("/api/v1/conversations?callId=" + URLEncoder.encode(callId, UTF_8))
                .objects();
    }

    /** The only such conversation, with its transcript. */
    public JsonObject conversation(String callId) {
        return get(path(callId)).object();
    }

    /** {@code answer}, {@code messages} or {@code close} on the only such conversation. */
    public Answer act(String callId, String action, String body) {
        return post(path(callId) + "/" + action, body);
    }

    public Answer reply(String callId, String text) {
        return act(
                callId,
                "messages",
                Json.createObjectBuilder().add("text", text).build().toString());
    }

    /** One field of each message that went that way. */
    public List<String> messages(String callId, String direction, String field) {
        return conversation(callId).getJsonArray("messages").getValuesAs(JsonObject.class).stream()
                .filter(message -> message.getString("direction").equals(direction))
                .map(message -> message.getString(field))
                .toList();
    }

    public double metric(String name) {
        return get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length() + 1)))
                .findFirst()
                .orElseThrow();
    }

    private String path(String callId) {
        List<JsonObject> found = conversations(callId);
        assertThat(found).hasSize(1);
        return "/api/v1/conversations/" + found.get(0).getString("id");
    }
}
