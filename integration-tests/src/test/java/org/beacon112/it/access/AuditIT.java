package org.beacon112.it.access;

import org.beacon112.it.harness.Api;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.extension.ExtendWith;
import org.beacon112.it.harness.Instance;
import java.time.Instant;
import jakarta.json.JsonObject;
import org.beacon112.it.harness.SharedServer;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;

import org.jboss.arquillian.junit5.ArquillianExtension;

@ExtendWith(ArquillianExtension.class)
class AuditIT {
    private final Instance node = SharedServer.instance();
    private final Api auditor = node.as("auditor");

    @Test
    void aChangeIsRecordedWithWhoWhatAndWhen() {
        Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        node.as("supervisor-bern").put("/api/v1/queues/bern", "{\"mode\": \"enabled\"}").object();

        JsonObject entry = auditor.get("/api/v1/audit?user=supervisor-bern&kind=change&limit=1").objects().get(0);
        assertThat(entry.getString("action")).isEqualTo("PUT /api/v1/queues/{id}");
        assertThat(entry.getString("subject")).isEqualTo("bern");
        assertThat(entry.getString("detail")).isEqualTo("mode: enabled");
        assertThat(entry.getString("address")).isEqualTo("127.0.0.1");
        assertThat(Instant.parse(entry.getString("at"))).isBetween(before, Instant.now());
    }
}
