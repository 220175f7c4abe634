package org.beacon112.it.boundaries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.it.boundaries.Areas.box;
import static org.beacon112.it.boundaries.Areas.collection;
import static org.beacon112.it.boundaries.Areas.serving;

import jakarta.json.JsonObject;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Versions, schedules and reports, through the API and on PostGIS. */
@ExtendWith(ArquillianExtension.class)
class VersionsIT {
    private static final String LAYER = "/api/v1/boundaries/versions-it";
    private static final String FAR_OFF = "2999-01-01T00:00+01:00";

    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");

    @BeforeEach
    void importFirstVersion() {
        assertThat(admin.put(LAYER, box("day", 10, 12)).status()).isEqualTo(201);
    }

    @AfterEach
    void purge() {
        assertThat(admin.delete(LAYER + "?purge").status()).isEqualTo(204);
        assertThat(storedVersions()).isEmpty();
        admin.get(LAYER + "/versions").problem(404);
    }

    @Test
    void aDryRunReportsAndChangesNothing() {
        JsonObject report = admin.put(
                        LAYER + "?dryRun=true&uri=sip:%7Bname%7D@beacon112.example",
                        collection(box("bern", 10, 11.5), box("nobody", 11, 12)))
                .object();
        assertThat(report.getString("state")).isEqualTo("dryRun");
        assertThat(objects(report, "warnings"))
                .satisfiesExactly(
                        uri -> assertThat(uri.getString("message"))
                                .contains("sip:nobody@beacon112.example leads nowhere"),
                        overlap -> assertThat(overlap.getJsonArray("outline")).hasSize(1));
        JsonObject changes = report.getJsonObject("changes");
        assertThat(List.of(changes.getInt("added"), changes.getInt("removed"))).containsExactly(2, 1);
        assertThat(objects(changes.getJsonObject("rerouted"), "moves"))
                .extracting(move -> move.getString("from") + " " + move.getString("to"))
                .containsExactlyInAnyOrder(
                        "sip:day@127.0.0.1:9 sip:bern@beacon112.example",
                        "sip:day@127.0.0.1:9 sip:nobody@beacon112.example");
        assertThat(admin.put(LAYER + "?dry-run=true", box("typo", 10, 12)).problem(400))
                .contains("no option 'dry-run'");
        assertThat(serving(node, 11)).isEqualTo("day");
        assertThat(storedVersions()).containsExactly("1");
    }

    @Test
    void anImportAndARemovalRollBackStepByStep() {
        admin.put(LAYER, box("wrong", 10, 12)).object();
        String replaced = attribute("lastUpdated");
        assertThat(admin.delete(LAYER).status()).isEqualTo(204);
        assertThat(serving(node, 11)).isEmpty();
        admin.get(LAYER).problem(404);

        assertThat(admin.post(LAYER + "/rollback", "").object().getInt("live")).isEqualTo(2);
        assertThat(admin.post(LAYER + "/rollback", "").object().getInt("live")).isEqualTo(1);
        assertThat(serving(node, 11)).isEqualTo("day");
        assertThat(Instant.parse(attribute("lastUpdated"))).isAfterOrEqualTo(Instant.parse(replaced));
    }

    @Test
    void aDraftIsComparedExportedAndActivated() {
        assertThat(admin.put(LAYER + "?draft", box("day", 10, 13)).status()).isEqualTo(202);
        assertThat(serving(node, 12.5)).isEmpty();
        assertThat(objects(admin.get(LAYER + "/versions/2/changes").object(), "boundaries"))
                .extracting(entry -> entry.getJsonArray("fields").toString())
                .containsExactly("[\"area\"]");
        String export = admin.get(LAYER + "/versions/2").body();

        admin.post(LAYER + "/versions/2/activate", "").object();
        assertThat(serving(node, 12.5)).isEqualTo("day");
        assertThat(admin.get(LAYER).body()).isEqualTo(export);
        assertThat(admin.put(LAYER + "?dryRun", export)
                        .object()
                        .getJsonObject("changes")
                        .getInt("unchanged"))
                .isEqualTo(1);
        assertThat(admin.post(LAYER + "/versions/9/activate", "").problem(404)).contains("It has 1, 2");
    }

    @Test
    void whatWasRepairedIsStored() {
        admin.put(LAYER + "?draft", box("across", 179, -179)).object();
        admin.post(LAYER + "/versions/2/activate", "").object();
        assertThat(List.of(serving(node, 179.5), serving(node, -179.5), serving(node, 11)))
                .containsExactly("across", "across", "");
    }

    @Test
    void scheduledChangesBeginAndEndByThemselves() {
        assertThat(admin.put(LAYER + "?from=" + FAR_OFF, box("night", 10, 12)).status())
                .isEqualTo(202);
        assertThat(serving(node, 11)).isEqualTo("day");
        admin.post(LAYER + "/versions/2/activate?from=" + Instant.now().plusSeconds(1), "")
                .object();
        Eventually.holds(() -> assertThat(serving(node, 11)).isEqualTo("night"));

        Instant reopening = Instant.now().plusSeconds(3);
        assertThat(admin.delete(LAYER + "?until=" + reopening).status()).isEqualTo(204);
        Eventually.holds(() -> assertThat(serving(node, 11)).isEqualTo("night"));
        assertThat(Instant.now()).isAfter(reopening);
    }

    @Test
    void noMappingOutlivesAScheduledChange() {
        Instant closing = Instant.now().plusSeconds(200);
        assertThat(admin.delete(LAYER + "?from=" + closing).status()).isEqualTo(204);
        assertThat(Instant.parse(attribute("expires"))).isBetween(closing.minusSeconds(1), closing);
    }

    @Test
    void aScheduledChangeIsPointedOutAndCanBeCancelled() {
        assertThat(admin.delete(LAYER + "?from=" + FAR_OFF).status()).isEqualTo(204);
        JsonObject report = admin.put(LAYER, box("new", 10, 12)).object();
        assertThat(objects(report, "warnings").get(0).getString("message"))
                .isEqualTo("scheduled change 2 (removal) replaces this version at 2998-12-31T23:00:00Z");
        assertThat(admin.delete(LAYER + "/schedule/2").object().getJsonArray("schedule"))
                .isEmpty();
        admin.delete(LAYER + "/schedule/2").problem(404);
        assertThat(admin.delete(LAYER + "?until=2001-01-01T00:00Z").problem(400))
                .contains("not after the present");
        assertThat(admin.delete(LAYER + "?from=22:00").problem(400)).contains("with its zone");
        assertThat(serving(node, 11)).isEqualTo("new");
    }

    @Test
    void oldVersionsAreErasedAndARollbackStopsAtTheOldest() {
        IntStream.rangeClosed(2, 11)
                .forEach(number -> admin.put(LAYER, box("v" + number, 10, 12)).object());
        assertThat(storedVersions()).hasSize(10).doesNotContain("1");
        IntStream.range(0, 9)
                .forEach(step -> admin.post(LAYER + "/rollback", "").object());
        assertThat(admin.post(LAYER + "/rollback", "").problem(409)).contains("no earlier version");
        assertThat(serving(node, 11)).isEqualTo("v2");
    }

    @Test
    void progressShowsWhileAFileArrives() throws Exception {
        assertThat(admin.get(LAYER + "/progress").object().getString("stage")).isEqualTo("idle");
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), node.port(Instance.HTTP))) {
            String half = "PUT " + LAYER + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 8\r\nAuthorization: "
                    + admin.headers().get("Authorization") + "\r\n\r\n[   ";
            socket.getOutputStream().write(half.getBytes(UTF_8));
            Eventually.holds(
                    () -> assertThat(admin.get(LAYER + "/progress").body()).contains("receiving", "50"));
            assertThat(admin.put(LAYER, box("meanwhile", 10, 12)).status()).isEqualTo(200);
        }
        Eventually.holds(() -> assertThat(admin.get(LAYER + "/progress").body()).contains("idle"));
        assertThat(serving(node, 11)).isEqualTo("meanwhile");
    }

    private String attribute(String name) {
        return Areas.lost(node, "geodetic-2d", "<Point xmlns='http://www.opengis.net/gml'><pos>78.5 11</pos></Point>")
                .replaceFirst("(?s).*" + name + "=\"([^\"]*)\".*", "$1");
    }

    private static List<String> storedVersions() {
        return Postgis.query(SharedServer.database(), "select version from boundary_layer where name = 'versions-it'");
    }

    private static List<JsonObject> objects(JsonObject parent, String name) {
        return parent.getJsonArray(name).getValuesAs(JsonObject.class);
    }
}
