package org.beacon112.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(ArquillianExtension.class)
class AuditIT {
    private static final String AUDIT = "/api/v1/audit?";

    private final Instance node = SharedServer.instance();
    private final Api auditor = node.as("auditor");

    @Test
    void aChangeIsRecordedWithWhoWhatAndWhen() {
        Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        node.as("supervisor-bern")
                .put("/api/v1/queues/bern", "{\"mode\": \"enabled\"}")
                .object();

        JsonObject entry = auditor.get(AUDIT + "user=supervisor-bern&kind=change&limit=1")
                .objects()
                .get(0);
        assertThat(entry.getString("action")).isEqualTo("PUT /api/v1/queues/{id}");
        assertThat(entry.getString("subject")).isEqualTo("bern");
        assertThat(entry.getString("detail")).isEqualTo("mode: enabled");
        assertThat(entry.getString("address")).isEqualTo("127.0.0.1");
        assertThat(Instant.parse(entry.getString("at"))).isBetween(before, Instant.now());
    }

    @Test
    void aConversationsTrailHasEachLookAndRefusalButNoText() throws Exception {
        try (App app = App.at(node)) {
            app.start(App.ZURICH);
            Api taker = node.as("taker-zurich");
            String id = taker.conversation(app.callId()).getString("id");
            taker.reply(app.callId(), "Confidential words").object();
            node.as("supervisor-bern").get("/api/v1/conversations/" + id).problem(404);
            node.as("gis-editor").get("/api/v1/conversations/" + id).problem(403);
            // The server answers this on another thread.
            CompletableFuture<Api.Answer> transfer =
                    CompletableFuture.supplyAsync(() -> taker.act(app.callId(), "transfer", "{\"to\": \"geneva\"}"));
            app.accept(266);
            app.accept(265);
            transfer.join().object();

            List<JsonObject> trail = auditor.get(AUDIT + "subject=" + id).objects();
            assertThat(trail.stream().map(entry -> entry.getString("user") + " " + entry.getString("kind")))
                    .containsExactly(
                            "taker-zurich change",
                            "gis-editor refusal",
                            "supervisor-bern refusal",
                            "taker-zurich change",
                            "taker-zurich read");
            assertThat(trail.toString()).doesNotContain("Confidential");
            assertThat(auditor.get(AUDIT + "limit=2&subject=" + id + "&before="
                                    + trail.get(1).get("id"))
                            .objects())
                    .isEqualTo(trail.subList(2, 4));
            node.as("taker-geneva").act(app.callId(), "close", "").object();
        }
    }

    @Test
    void aPasswordInTheWrongFieldIsNotRecorded() {
        Staff.signIn(node.anonymous(), "my secret password", "admin").problem(401);
        assertThat(auditor.get(AUDIT + "kind=signIn&limit=1").body())
                .contains("(unknown)")
                .doesNotContain("secret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"limit=0", "limit=1001", "before=x", "kind=all", "from=yesterday", "until=99999-01-01T00:00Z"})
    void aBadSearchNamesItsParameter(String query) {
        assertThat(auditor.get(AUDIT + query).problem(400)).contains(query.substring(0, query.indexOf('=')));
    }

    @ParameterizedTest
    @ValueSource(strings = {"q=%25%25", "q=%27%20or%201=1--", "user=%00", "q=%00", "subject=%25"})
    void aSearchIsTextAndNoPattern(String query) {
        assertThat(auditor.get(AUDIT + query + "&kind=change").objects()).isEmpty();
    }
}
