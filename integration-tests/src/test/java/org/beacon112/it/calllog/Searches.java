package org.beacon112.it.calllog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.net.URLEncoder;
import java.util.List;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Eventually;

/** Asks the call log, which is written behind. */
public record Searches(Api api) {
    public static String encoded(String value) {
        return URLEncoder.encode(value, UTF_8);
    }

    public List<JsonObject> lines(String query) {
        return api.get("/api/v1/call-log?" + query)
                .object()
                .getJsonArray("items")
                .getValuesAs(JsonObject.class);
    }

    public List<String> callIds(String query) {
        return lines(query).stream().map(line -> line.getString("callId")).toList();
    }

    /** Waits until the call's lines have these outcomes, and returns the one with the last of them. */
    public JsonObject awaitOutcomes(String callId, String... outcomes) {
        String query = "callId=" + encoded(callId);
        Eventually.holds(() -> assertThat(lines(query))
                .extracting(line -> line.getString("outcome"))
                .containsExactlyInAnyOrder(outcomes));
        return lines(query + "&outcome=" + outcomes[outcomes.length - 1]).get(0);
    }

    public JsonObject record(JsonObject line) {
        return api.get("/api/v1/call-log/" + line.getString("id")).object();
    }

    /** Each message as its direction, its zone, and its method or status. */
    public List<String> ladder(JsonObject line) {
        return record(line).getJsonObject("ladder").getJsonArray("messages").getValuesAs(JsonObject.class).stream()
                .map(message -> (message.getBoolean("received") ? "in " : "out ") + message.getString("zone") + " "
                        + message.getString("startLine").replace("SIP/2.0 ", "").split(" ", 2)[0])
                .toList();
    }
}
