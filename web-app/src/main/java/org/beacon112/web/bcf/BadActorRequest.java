package org.beacon112.web.bcf;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.io.StringReader;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.protocol.sip.HeaderValue;

/** The body of a report. */
final class BadActorRequest {
    static final int MAX_BYTES = 4096;

    private BadActorRequest() {}

    /** From a JSON string, an object with {@code BadActorSourceId}, or a bare URN. Empty for anything else. */
    static Optional<String> sourceId(byte[] body) {
        if (body.length > MAX_BYTES) {
            return Optional.empty();
        }
        String text = new String(body, UTF_8).replace("\uFEFF", "").strip();
        return (text.matches("(?i)<?urn:.*") ? Optional.of(text) : fromJson(text))
                .filter(value -> !value.isBlank())
                .map(value -> HeaderValue.parse(value).uri());
    }

    private static Optional<String> fromJson(String text) {
        JsonValue value;
        try (JsonReader reader = Json.createReader(new StringReader(text))) {
            value = reader.readValue();
        } catch (RuntimeException e) {
            // Not only JsonException: the parser's own limit on nesting throws a plain one.
            return Optional.empty();
        }
        Stream<JsonValue> candidates = value instanceof JsonObject object
                ? object.entrySet().stream()
                        .filter(member -> member.getKey().equalsIgnoreCase("BadActorSourceId"))
                        .map(Map.Entry::getValue)
                : Stream.of(value);
        return candidates
                .filter(JsonString.class::isInstance)
                .map(string -> ((JsonString) string).getString())
                .findFirst();
    }
}
