package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Eventually;

/** One call, as its call taker's API has it. */
record CallDesk(Api api, String id) {
    /** Waits for the newest open conversation with that Call Identifier at the user's PSAP. */
    static CallDesk of(Api api, String callId) {
        return of(api, conversation -> conversation.getString("callId").equals(callId));
    }

    static CallDesk of(Api api, Predicate<JsonObject> wanted) {
        AtomicReference<String> id = new AtomicReference<>();
        Eventually.holds(() -> {
            List<JsonObject> found = api.get("/api/v1/conversations?order=newest").objects().stream()
                    .filter(wanted)
                    .toList();
            assertThat(found).isNotEmpty();
            id.set(found.get(0).getString("id"));
        });
        return new CallDesk(api, id.get());
    }

    /** @param json with apostrophes for quotation marks */
    Api.Answer post(String action, String json) {
        return api.post(path() + "/" + action, json.replace('\'', '"'));
    }

    Api.Answer delete(String action) {
        return api.delete(path() + "/" + action);
    }

    JsonObject conversation() {
        return api.get(path()).object();
    }

    JsonObject call() {
        return api.get(path() + "/call").object();
    }

    List<JsonObject> parties() {
        return call().getJsonArray("parties").getValuesAs(JsonObject.class);
    }

    JsonObject party(String role) {
        List<JsonObject> found = parties().stream()
                .filter(party -> party.getString("role").equals(role))
                .toList();
        assertThat(found).as(role).isNotEmpty();
        return found.get(0);
    }

    /** Each as its direction, its author if it has one, and its text. */
    List<String> lines() {
        return conversation().getJsonArray("messages").getValuesAs(JsonObject.class).stream()
                .map(message -> (message.getString("direction") + " " + message.getString("author", "")).strip() + ": "
                        + message.getString("text"))
                .toList();
    }

    byte[] recordedSound() throws Exception {
        HttpRequest request = HttpRequest.newBuilder(api.instance().url("/api/v1/recordings/" + id + "/audio.wav"))
                .header("Authorization", api.headers().get("Authorization"))
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofByteArray())
                .body();
    }

    void awaitOutcome(String outcome) {
        Eventually.holds(
                () -> assertThat(conversation().getString("outcome", "")).isEqualTo(outcome));
    }

    private String path() {
        return "/api/v1/conversations/" + id;
    }
}
