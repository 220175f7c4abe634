package org.beacon112.it.ecrf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import jakarta.json.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(ArquillianExtension.class)
class EcrfIT {
    private static final String LAYER = "/api/v1/boundaries/ecrf-it";
    private static final String CURL_TYPE = "application/x-www-form-urlencoded";
    private static final String WEST = box("West & Süd", 10, 11);
    private static final String EAST = box("East", 11, 12);

    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");

    @AfterEach
    void removeLayer() {
        assertThat(admin.delete(LAYER + "?purge").status()).isIn(204, 404);
    }

    @ParameterizedTest
    @ValueSource(strings = {CURL_TYPE, "application/geo+json", "application/json", "text/plain; charset=ISO-8859-1"})
    void aLayerIsLiveWithItsAnswerWhateverItsContentType(String type) {
        Api.Answer created = admin.with("Content-Type", type).put(LAYER, collection(WEST, EAST));
        assertThat(created.status()).as(created.body()).isEqualTo(201);
        assertThat(created.object().getInt("features")).isEqualTo(2);
        assertThat(created.object().getJsonArray("warnings")).isEmpty();

        Api.Answer found = node.anonymous().with("Content-Type", type).post("/lost", query("sos", point("60.5 10.5")));
        assertThat(found.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/lost+xml");
        assertThat(found.body()).contains(">West &amp; Süd<", "sourceId=\"ecrf-it/1\"", "<serviceNumber>112<");
    }

    @Test
    void boundariesArePostgisGeometries() {
        admin.put(LAYER, collection(WEST, EAST)).object();
        String sql = "select b.name || ' ' || GeometryType(area) || ' ' || ST_SRID(area) || ' ' || imported_by"
                + " from boundary b join boundary_layer l on l.id = layer_id"
                + " where ST_Contains(area, ST_SetSRID(ST_MakePoint(11.5, 60.5), 4326))";
        assertThat(Postgis.query(SharedServer.database(), sql)).containsExactly("East MULTIPOLYGON 4326 admin");

        assertThat(admin.delete(LAYER).status()).isEqualTo(204);
        assertThat(lost("sos", point("60.5 11.5"))).contains("<notFound ");
        assertThat(admin.delete(LAYER).problem(404)).contains("no layer");
    }

    @Test
    void aReplacementIsWholeAndReportsItsOverlaps() {
        admin.put(LAYER, collection(WEST)).object();
        Api.Answer replaced = admin.put(LAYER, collection(EAST, box("Far", 11.9, 13)));
        assertThat(replaced.status()).isEqualTo(200);
        JsonObject warning = replaced.object().getJsonArray("warnings").getJsonObject(0);
        assertThat(warning.getString("kind")).isEqualTo("overlap");
        assertThat(warning.getJsonNumber("lon").doubleValue()).isBetween(11.9, 12.0);
        assertThat(lost("sos", point("60.5 10.5"))).contains("<notFound ");
        assertThat(admin.get("/api/v1/boundaries").objects())
                .extracting(layer -> layer.getString("layer"), layer -> layer.getInt("version"))
                .contains(tuple("demo", 1), tuple("ecrf-it", 2));
    }

    @Test
    void aRefusedFileChangesNothing() {
        admin.put(LAYER, collection(WEST)).object();
        assertThat(admin.put(LAYER, collection(EAST, WEST.replace("\"uri\"", "\"url\"")))
                        .problem(400))
                .contains("feature 2 (West & Süd)", "'uri' is missing");
        assertThat(serving(point("60.5 10.5"))).isEqualTo("West &amp; Süd");
        assertThat(serving(point("60.5 11.5"))).isEmpty();
    }

    @Test
    void aFailureOfTheDatabaseChangesNothing() {
        admin.put(LAYER, collection(WEST)).object();
        Postgis.query(SharedServer.database(), "alter table boundary add constraint no_east check (name <> 'East')");
        try {
            admin.put(LAYER, collection(EAST)).problem(500);
        } finally {
            Postgis.query(SharedServer.database(), "alter table boundary drop constraint no_east");
        }
        assertThat(serving(point("60.5 10.5"))).isEqualTo("West &amp; Süd");
        assertThat(Postgis.query(SharedServer.database(), "select name from boundary"))
                .contains("West & Süd");
    }

    @Test
    void lookUpsAreAnsweredWhileALayerIsReplaced() {
        admin.put(LAYER, collection(EAST)).object();
        CompletableFuture<Void> imports = CompletableFuture.runAsync(() -> {
            for (int i = 0; i < 10; i++) {
                admin.put(LAYER, collection(box("East " + i, 11, 12))).object();
            }
        });
        do {
            assertThat(serving(point("60.5 11.5"))).startsWith("East");
        } while (!imports.isDone());
        imports.join();
        assertThat(serving(point("60.5 11.5"))).isEqualTo("East 9");
    }

    @Test
    void onlyTheAdministratorMay() {
        node.anonymous().put(LAYER, collection(WEST)).problem(401);
        node.as("taker-bern").put(LAYER, collection(WEST)).problem(403);
        node.as("psap").delete(LAYER).problem(403);
        node.as("provider").get("/api/v1/boundaries").problem(403);
        assertThat(serving(point("60.5 10.5"))).isEmpty();
    }

    @Test
    void aFileOverTheLimitIsRefusedBeforeItIsSent() throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), node.port(Instance.HTTP))) {
            socket.setSoTimeout(30_000);
            String request = "PUT " + LAYER + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 600000000\r\n"
                    + "Authorization: " + admin.headers().get("Authorization") + "\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(UTF_8));
            assertThat(new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine())
                    .startsWith("HTTP/1.1 413");
        }
    }

    @Test
    void theParentServiceStandsInAndErrorsComeWithStatus200() {
        assertThat(lost("sos.fire", point("47.377 8.540"))).contains("sip:zurich@", "<serviceSubstitution ");
        assertThat(lost("sos", point("95 8"))).contains("<locationInvalid ");
        assertThat(lost("sos", "<")).contains("<badRequest ");
        assertThat(lost("sos", " ".repeat(1_100_000))).contains("<badRequest ", "limit");
    }

    @Test
    void everyCantonCaseComesOutRightOverTheDemo() throws IOException {
        String cantons = Files.readString(Checkout.shared("boundaries/ch-cantons-2025.geojson"))
                .replace("\"canton_no\"", "\"service\":\"urn:service:sos\",\"uri\":\"sip:a@127.0.0.1\",\"no\"");
        assertThat(admin.put(LAYER, cantons).object().getInt("features")).isEqualTo(26);
        List<String> cases = Files.readAllLines(Checkout.shared("boundaries/ch-cantons-cases.csv"));
        assertThat(cases.subList(1, cases.size())).hasSizeGreaterThan(1000).allSatisfy(line -> {
            String[] cells = line.split(",", -1);
            String pos = cells[1] + " " + cells[2];
            String answer = lost("sos", cells[0].equals("point") ? point(pos) : circle(pos, cells[3]));
            if (cells[4].isEmpty()) {
                assertThat(answer).containsAnyOf("<notFound ", "sourceId=\"demo/");
            } else {
                assertThat(answer).contains("sourceId=\"ecrf-it/", ">" + cells[4] + "</displayName>");
            }
        });
    }

    private String serving(String shape) {
        Matcher name = Pattern.compile(">([^<]*)</displayName>").matcher(lost("sos", shape));
        return name.find() ? name.group(1) : "";
    }

    private String lost(String service, String shape) {
        Api.Answer answer = node.anonymous()
                .with("Content-Type", "application/lost+xml;charset=utf-8")
                .post("/lost", query(service, shape));
        assertThat(answer.status()).isEqualTo(200);
        return answer.body();
    }

    private static String query(String service, String shape) {
        return """
                <findService xmlns="urn:ietf:params:xml:ns:lost1" xmlns:gml="http://www.opengis.net/gml"
                    xmlns:gs="http://www.opengis.net/pidflo/1.0" serviceBoundary="reference" recursive="true">
                  <location id="here" profile="geodetic-2d">%s</location><service>urn:service:%s</service>
                </findService>""".formatted(shape, service);
    }

    private static String point(String pos) {
        return "<gml:Point><gml:pos>" + pos + "</gml:pos></gml:Point>";
    }

    private static String circle(String pos, String radius) {
        return "<gs:Circle><gml:pos>" + pos + "</gml:pos><gs:radius>" + radius + "</gs:radius></gs:Circle>";
    }

    private static String collection(String... features) {
        return "{\"type\": \"FeatureCollection\", \"features\": [" + String.join(",", features) + "]}";
    }

    private static String box(String name, double west, double east) {
        return """
                {"type": "Feature",
                 "properties": {"name": "%s", "service": "urn:service:sos", "uri": "sip:a@127.0.0.1", "serviceNumber": 112},
                 "geometry": {"type": "Polygon", "coordinates": [[[%2$s, 60], [%3$s, 60], [%3$s, 61], [%2$s, 61], [%2$s, 60]]]}}
                """.formatted(name, west, east);
    }
}
