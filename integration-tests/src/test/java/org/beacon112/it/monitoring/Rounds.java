package org.beacon112.it.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.util.Map;
import java.util.stream.Collectors;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Eventually;

/** Rounds of probes at a node that sends none by itself. */
record Rounds(Api admin) {
    private static final String PROBES = "/api/v1/probes";

    void start() {
        assertThat(admin.post(PROBES, "").object().getString("state")).isEqualTo("running");
    }

    /** The results, by PSAP and medium with a blank between them. */
    Map<String, JsonObject> await() {
        Eventually.holds(
                () -> assertThat(admin.get(PROBES).object().getString("state")).isEqualTo("off"));
        return admin.get(PROBES).object().getJsonArray("results").getValuesAs(JsonObject.class).stream()
                .collect(Collectors.toMap(one -> one.getString("psap") + " " + one.getString("medium"), one -> one));
    }

    Map<String, JsonObject> run() {
        start();
        return await();
    }
}
