package org.beacon112.it.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipInputStream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.lis.Held;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * This version opens what each release has stored, on both databases. {@code scripts/upgrade-fixture} has made the data.
 * Since a start is dear, the same nodes are then examined, saved and erased from while they run.
 */
class UpgradeIT {
    private static final Path FIXTURES = Checkout.ROOT.resolve("integration-tests/src/test/resources/upgrade");
    private static final String FIRST = "tel:+41790000001";
    private static final String SECOND = "tel:+41790000002";

    static Stream<Arguments> releases() throws IOException {
        try (Stream<Path> releases = Files.list(FIXTURES)) {
            return releases.map(release -> release.getFileName().toString()).sorted().toList().stream()
                    .flatMap(release -> Stream.of(Arguments.of(release, "embedded"), Arguments.of(release, "postgis")));
        }
    }

    @Execution(ExecutionMode.CONCURRENT) // each has a node of its own, and a start keeps one core busy
    @ParameterizedTest
    @MethodSource("releases")
    void opensTheDataOf(String release, String database) throws Exception {
        Instance node = Instance.fresh("upgrade-" + database);
        Path backup = FIXTURES.resolve(release).resolve("backup.zip");
        if (database.equals("postgis")) {
            beacon(0, node, "restore", backup, "--db", Postgis.createDatabase());
        } else {
            beacon(0, node, "restore", backup);
            // The very file that the release wrote, with its H2's format and its migrations' checksums.
            try (InputStream file =
                    new GZIPInputStream(Files.newInputStream(backup.resolveSibling("beacon112.mv.db.gz")))) {
                Files.copy(file, node.data().resolve("database/beacon112.mv.db"), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        try (Command server = Command.run(node).awaitReady()) {
            assertConversations(node);
            assertAdministration(node);
            takesANewChat(node);
            assertThat(beacon(0, node, "doctor"))
                    .contains("The node is running", "routes calls", "this release's schema");
            assertThat(beacon(1, node, "restore", backup, "--replace")).contains("A node is running");
            erasesOneCaller(node);
            retentionTakesRecordingsAlong(node);
            assertThat(server.stop().status()).isZero();
        }
        assertThat(node.log()).doesNotContain(" ERROR ", "Küche");
    }

    private static void assertConversations(Instance node) {
        Api taker = node.anonymous().withBasic("night-1", "fixture-night-shift");
        List<String> ids = closed(taker);
        assertThat(ids).hasSize(4);
        assertThat(ids.stream()
                        .map(id -> taker.get("/api/v1/conversations/" + id).body()))
                .allSatisfy(whole -> assertThat(whole).contains("Help is on its way", "\"lat\":47.377"))
                .anyMatch(whole -> whole.contains("Rauch in der Küche 🔥"))
                .anyMatch(whole -> whole.contains("I cannot speak"));
        assertThat(taker.get("/api/v1/conversations/" + ids.get(0) + "/notes").body())
                .contains("Invented for a test");
        assertThat(ids.stream().flatMap(id -> taker.get("/api/v1/recordings?conversation=" + id).objects().stream()))
                .extracting(recording -> recording.getString("state"))
                .containsExactly("complete", "complete");
        assertThat(Held.values(Held.query(node, FIRST), "pos")).containsExactly("47.3771 8.5402");
    }

    private static void assertAdministration(Instance node) {
        Api admin = node.as("admin");
        assertThat(Stream.of("{\"number\": \"+41220000000\"}", "{\"location\": {\"lat\": 46.2, \"lon\": 10.2}}")
                        .map(call -> admin.post("/api/v1/routing/explain", "{\"call\": " + call + "}")
                                .object()))
                .extracting(decision -> decision.getString("destination"))
                .containsExactly("geneva", "geneva");
        assertThat(admin.get("/api/v1/directory/psaps/chur").body()).contains("Chur Emergency Centre");
        assertThat(admin.get("/api/v1/audit?subject=night-1").objects()).isNotEmpty();
        assertThat(admin.get("/api/v1/call-log").body()).contains(FIRST, SECOND);
    }

    /** Its routing decision needs an id that no stored one has. */
    private static void takesANewChat(Instance node) throws Exception {
        try (App app = App.at(node)) {
            assertThat(app.start(App.ZURICH).text()).contains("Zurich");
            Eventually.holds(() -> assertThat(node.as("admin")
                            .get("/api/v1/routing?callId=" + app.callId())
                            .objects())
                    .hasSize(1));
        }
    }

    private static void erasesOneCaller(Instance node) throws Exception {
        Api admin = node.as("admin");
        JsonObject erased = admin.post("/api/v1/erasures", "{\"caller\": \"079 000 00 01\"}")
                .object();
        List<String> ids = erased.getJsonArray("conversations").getValuesAs(JsonObject.class).stream()
                .map(conversation -> conversation.getString("id"))
                .toList();
        assertThat(ids).hasSize(2);
        assertThat(erased.getInt("recordings")).isOne();
        assertThat(admin.get("/api/v1/audit?kind=change&subject=" + erased.getString("reference"))
                        .body())
                .contains("Erased conversations: 2, recordings: 1");

        String left = everything(node);
        assertThat(Stream.of("790000001", "35000000000001", "Küche", "I cannot speak", ids.get(0), ids.get(1)))
                .noneMatch(left::contains);
        assertThat(Stream.of("790000002", "35000000000002", "vélo", "Je ne peux pas parler", "audio.wav"))
                .allMatch(left::contains);
    }

    private static void retentionTakesRecordingsAlong(Instance node) {
        Api admin = node.as("admin");
        assertThat(node.data().resolve("recordings")).isNotEmptyDirectory();
        admin.send(
                        "PATCH",
                        "/api/v1/directory/retention/node",
                        "{\"values\": {\"conversation.retention\": \"1d\"}}".getBytes(UTF_8))
                .object();
        Eventually.holds(() -> assertThat(closed(admin)).isEmpty());
        assertThat(node.data().resolve("recordings")).isEmptyDirectory();
    }

    /** All rows and files, by way of a backup. The audit log keeps the ids of what was looked at. */
    private static String everything(Instance node) throws IOException {
        Path backup = node.data().resolveSibling("after.zip");
        beacon(0, node, "backup", backup);
        StringBuilder all = new StringBuilder();
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(backup))) {
            while (zip.getNextEntry() != null) {
                new String(zip.readAllBytes(), UTF_8)
                        .lines()
                        .map(line -> line.contains(" /api/v1/") ? line.replaceAll("[0-9a-f-]{36}", "") : line)
                        .forEach(all::append);
            }
        }
        // XML documents, in Base64.
        return Pattern.compile("PD94[\\w+/]+")
                .matcher(all)
                .replaceAll(xml ->
                        Matcher.quoteReplacement(new String(Base64.getDecoder().decode(xml.group()), UTF_8)));
    }

    private static List<String> closed(Api user) {
        return user.get("/api/v1/conversations?state=closed").objects().stream()
                .map(conversation -> conversation.getString("id"))
                .toList();
    }

    private static String beacon(int status, Instance node, Object... arguments) throws IOException {
        Command.Result result = Command.beacon(Stream.concat(Stream.of(arguments), Stream.of("--data", node.data()))
                        .toArray())
                .await();
        assertThat(result.status()).as(result.output()).isEqualTo(status);
        return result.output();
    }
}
