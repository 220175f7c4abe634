package org.beacon112.ejb.translation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import jakarta.json.spi.JsonProvider;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.ejb.node.Failures;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TranslationKeys;
import org.jspecify.annotations.Nullable;

/** The client of LibreTranslate's {@code POST /translate}. It never blocks. */
final class LibreTranslate {
    static final int MAX_IN_FLIGHT = 64;
    static final int MAX_TEXT = 10_000;

    private static final int MAX_ANSWER_BYTES = 256 * 1024;

    private final JsonProvider json = JsonProvider.provider();
    private final Semaphore room = new Semaphore(MAX_IN_FLIGHT);
    private final HttpClient http;
    private final URI url;
    private final String apiKey;
    private final Duration timeout;

    LibreTranslate(Settings settings, HttpClient http) {
        this.http = http;
        url = URI.create(settings.get(TranslationKeys.URL).replaceFirst("(?:(?<!/)/translate)?/?$", "/translate"));
        apiKey = settings.get(TranslationKeys.API_KEY);
        timeout = settings.get(TranslationKeys.TIMEOUT);
    }

    CompletableFuture<Translation> translate(String text, @Nullable String from, String to) {
        if (text.length() > MAX_TEXT) {
            return CompletableFuture.failedFuture(
                    new TranslationException("the text is longer than " + MAX_TEXT + " characters"));
        }
        JsonObjectBuilder query = json.createObjectBuilder()
                .add("q", text)
                .add("source", requireNonNullElse(from, "auto"))
                .add("target", to)
                .add("format", "text");
        if (!apiKey.isEmpty()) {
            query.add("api_key", apiKey);
        }
        HttpRequest request = HttpRequest.newBuilder(url)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(query.build().toString()))
                .build();
        if (!room.tryAcquire()) {
            return CompletableFuture.failedFuture(
                    new TranslationException(MAX_IN_FLIGHT + " translations are under way already"));
        }
        // A kept connection may just have been closed.
        return send(request)
                .exceptionallyCompose(failure -> failure.getCause() instanceof IOException
                        ? send(request)
                        : CompletableFuture.failedFuture(failure))
                .handle((response, failure) -> {
                    room.release();
                    if (failure != null) {
                        throw new TranslationException("the service did not answer: " + Failures.kind(failure));
                    }
                    return read(response, from, to);
                });
    }

    private CompletableFuture<HttpResponse<byte[]>> send(HttpRequest request) {
        return Exchanges.send(http, request, MAX_ANSWER_BYTES, Deadline.in(timeout));
    }

    private Translation read(HttpResponse<byte[]> response, @Nullable String from, String to) {
        if (response.statusCode() != 200) {
            throw new TranslationException("the service answered with status " + response.statusCode());
        }
        JsonObject answer;
        try (JsonReader reader = json.createReader(new StringReader(new String(response.body(), UTF_8)))) {
            answer = reader.readObject();
        } catch (RuntimeException e) {
            throw new TranslationException("the service's answer is no JSON object of up to 256 kB");
        }
        if (!(answer.get("translatedText") instanceof JsonString text)
                || text.getString().isBlank()) {
            throw new TranslationException("the service's answer has no translatedText");
        }
        return new Translation(from == null ? detected(answer) : from, to, text.getString());
    }

    /** To digits and emoji the service says "English, with confidence 0". */
    private static String detected(JsonObject answer) {
        return answer.get("detectedLanguage") instanceof JsonObject detected
                        && !String.valueOf(detected.get("confidence")).matches("0(?:\\.0*)?")
                ? Languages.code(detected.getString("language", "")).orElse(Translation.UNDETERMINED)
                : Translation.UNDETERMINED;
    }
}
