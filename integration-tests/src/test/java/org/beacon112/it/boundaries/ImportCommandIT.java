package org.beacon112.it.boundaries;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.it.boundaries.Areas.box;
import static org.beacon112.it.boundaries.Areas.serving;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Slow;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** {@code ./beacon import} against running nodes. */
@ExtendWith(ArquillianExtension.class)
class ImportCommandIT {
    private static final String LAYERS = "/api/v1/boundaries/";
    private static final String ADDRESSES = """
            Adressen, Stand 2026
            Straße;Nr;PLZ;N;E
            Vei 232;4;9170;78,5;11,0
            Bjørnveien;1;9170;;
            """;

    private final Instance shared = SharedServer.instance();
    private final Path files = Checkout.scratch("import");

    @AfterEach
    void purge() {
        assertThat(shared.as("admin").delete(LAYERS + "command-it?purge").status())
                .isIn(204, 404);
    }

    @Test
    void aShapefileAndAGeoPackageLoadWithTheirColumnsMapped() throws IOException {
        Path shapefile = Checkout.shared("boundaries/original/zh-districts-2025-lv95.shp");
        Path geoPackage = shapefile.resolveSibling("ch-cantons-2025-lv95.gpkg");
        assertThat(ok(shared, geoPackage, "--inspect")).contains("26 features", "EPSG:2056", "KANTONSNUMMER", "Genève");

        List<String> mapping = List.of(
                "--layer", "command-it", "--service", "urn:service:sos", "--uri", "sip:{NAME|slug}@psap.example");
        assertThat(ok(
                        shared,
                        Stream.concat(Stream.of(shapefile), mapping.stream()).toArray()))
                .contains(
                        "Read 12 boundaries",
                        "latitude 47.159 to 47.69",
                        "reserved for examples",
                        "Version 1 of the layer command-it is live.");
        assertThat(serving(shared, 47.367, 8.78)).isEqualTo("Pfäffikon");

        assertThat(ok(
                        shared,
                        Stream.concat(Stream.of(geoPackage), mapping.stream()).toArray()))
                .contains("25 added, 11 removed, 1 changed");
        assertThat(serving(shared, 47.367, 8.78)).isEqualTo("Zürich");
        assertThat(ok(shared, "--layer", "command-it", "--rollback"))
                .contains("version 1 is live", "zh-districts-2025-lv95.shp");
        assertThat(serving(shared, 47.367, 8.78)).isEqualTo("Pfäffikon");
    }

    @Test
    void aRemoteNodeNeedsItsPasswordAndARefusalIsOneSentence() throws IOException {
        Path file = Files.writeString(
                files.resolve("command-it.json"), box("a", 10, 12).replace("\"uri\"", "\"sip\""));
        Path password = Files.writeString(files.resolve("password"), shared.password("admin") + "\r\n");
        List<Object> remote = List.of(
                "import",
                file,
                "--url",
                "https://localhost:" + shared.port(Instance.HTTPS),
                "--ca",
                shared.data().resolve("tls/certificate.pem"),
                "--password-file",
                password);
        Command.Result refused = run(remote.toArray());
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.output()).contains("Nothing was changed: feature 1 (a): the property 'uri' is missing");

        assertThat(run(Stream.concat(remote.stream(), Stream.of("--uri", "sip", "--json"))
                                .toArray())
                        .output())
                .contains("\"state\":\"live\"");
        Files.writeString(password, "wrong");
        assertThat(run(remote.toArray()).output()).contains("does not accept this user and password");
    }

    @Test
    @Slow
    void versionsAddressesAndSchedulesSurviveACrashOfTheEmbeddedDatabase() throws IOException {
        Instance node = Instance.fresh("import");
        Path export = files.resolve("export.geojson");
        String addresses;
        try (Command server = Command.run(node)) {
            server.awaitReady();
            Api admin = node.as("admin");
            admin.put(LAYERS + "north", Areas.collection(box("old", 10, 12), box("across", 179, -179)))
                    .object();
            admin.put(LAYERS + "north", box("day", 10, 12)).object();
            admin.put(LAYERS + "civic?service=urn:service:sos", "name,uri,country,PC\nPost,sip:a@127.0.0.1:9,NO,9171")
                    .object();
            Path table = Files.writeString(files.resolve("streets 2026.csv"), ADDRESSES, UTF_16);
            assertThat(ok(node, table, "--civic", "country=no", "--civic", "HNO=Nr"))
                    .contains(
                            "Read 1 address point",
                            "1 left out without coordinates: line 4",
                            "layer streets-2026 is live");
            addresses = admin.get(LAYERS + "streets-2026").body();
            Path fair = Files.writeString(files.resolve("fair.geojson"), box("fair", 11.5, 11.6));
            assertThat(ok(node, fair, "--from", "2999-07-01T12:00Z", "--until", "2999-07-04T06:00Z"))
                    .contains("is scheduled");
            admin.put(LAYERS + "north?until=2999-01-01T00:00Z", box("night", 10, 12))
                    .object();
            admin.post(LAYERS + "fair/versions/1/activate?from=" + Instant.now().plusSeconds(2), "")
                    .object();
        }
        try (Command server = Command.run(node)) {
            server.awaitReady();
            Eventually.holds(() -> assertThat(serving(node, 11.55)).isEqualTo("fair"));
            assertThat(serving(node, 11)).isEqualTo("night");
            assertThat(ok(node, "--list"))
                    .contains("north: version 3 is live", "Scheduled change 3: version 3", "2999-07-04");
            assertThat(serving(node, "<A3>Longyearbyen</A3><PC>9170</PC><RD>vei 232</RD><HNO>4</HNO>"))
                    .isEqualTo("night");
            assertThat(serving(node, "<PC>9171</PC>")).isEqualTo("Post");
            ok(node, "--layer", "streets-2026", "--export", export);
            assertThat(Files.readString(export))
                    .isEqualTo(addresses)
                    .contains("\"civic.RD\":\"Vei 232\"", "[11.0,78.5]");
            assertThat(node.as("admin").get(LAYERS + "civic").body())
                    .contains("\"civic.PC\":\"9171\"", "\"geometry\":null");

            ok(node, "--layer", "north", "--cancel", 3);
            assertThat(serving(node, 11)).isEqualTo("day");
            ok(node, "--layer", "north", "--rollback");
            assertThat(serving(node, 11)).isEqualTo("old");
            assertThat(serving(node, -179.5)).isEqualTo("across");
        }
    }

    private static String ok(Instance node, Object... arguments) throws IOException {
        Command.Result result = run(Stream.concat(Stream.of("import", "--data", node.data()), Stream.of(arguments))
                .toArray());
        assertThat(result.status()).as(result.output()).isZero();
        return result.output();
    }

    private static Command.Result run(Object... arguments) throws IOException {
        try (Command command = Command.beacon(arguments)) {
            return command.await();
        }
    }
}
