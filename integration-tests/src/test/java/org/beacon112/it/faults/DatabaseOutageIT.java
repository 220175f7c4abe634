package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beacon112.it.calllog.Searches;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One node under load, whose own PostgreSQL stops, hangs, and is replaced by its standby. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DatabaseOutageIT {
    private static final Instance NODE = Instance.fresh("outage");
    private static final int PRIMARY = NODE.port(5432);
    private static final int STANDBY = NODE.port(5433);
    private static final String DATABASE = OwnPostgres.url(PRIMARY, STANDBY);
    private static final Path SPOOL = NODE.data().resolve("spool");
    private static final Load.Plan PLAN = Load.Plan.on(NODE).withChats(Scale.of(8, Scale.CHATS));
    private static final String ERASURE = "{\"caller\": \"sip:gone@app.example\"}";

    private static OwnPostgres postgres;
    private static OwnPostgres standby;
    private static Command server;

    @RegisterExtension
    final DeskInOutage desk = new DeskInOutage(NODE);

    private final Api admin = NODE.as("admin");

    @BeforeAll
    static void start() throws IOException {
        Path demo = Checkout.HOME.resolve("demo");
        Files.copy(
                demo.resolve("demo.geojson"),
                Files.createDirectories(NODE.data()).resolve("demo.geojson"));
        Files.writeString(
                NODE.data().resolve("beacon112.properties"),
                Files.readString(demo.resolve("beacon112.properties")) + (Scale.LONG ? "" : "server.warm-up=0s\n"));
        postgres = OwnPostgres.primary(PRIMARY);
        server = Command.run(NODE, "--db", DATABASE);
        standby = postgres.standby(STANDBY);
        server.awaitReady();
    }

    /** So that one failure is not that of all the others. */
    @BeforeEach
    void needsItsDatabase() throws IOException {
        postgres.start();
        awaitReplay();
    }

    @AfterAll
    static void stop() throws IOException {
        try (OwnPostgres first = postgres;
                OwnPostgres second = standby) {
            if (server != null) {
                server.kill();
            }
        }
    }

    /** The short form stops the database in the next test. */
    static Stream<String> faults() {
        return Scale.LONG ? Stream.of("frozen", "stopped") : Stream.of("frozen");
    }

    @ParameterizedTest
    @MethodSource("faults")
    @Order(1)
    void callersAndCallTakersGoOnWhileItIs(String fault) throws Exception {
        try (Load load = Load.start(PLAN);
                App app = App.at(NODE)) {
            desk.before(app);
            goOn(load);
            if (fault.equals("frozen")) {
                postgres.freeze();
                // Under way before the node knows, and given up.
                admin.put("/api/v1/queues/bern", "{\"mode\": \"disabled\"}").problem(503);
            } else {
                postgres.stop();
            }
            goOn(load);
            desk.during(app);

            admin.put("/api/v1/policy", "{}").problem(503);
            admin.post("/api/v1/erasures", ERASURE).problem(503);
            assertThat(admin.get("/health/ready").status()).isEqualTo(200);
            Eventually.holds(() ->
                    assertThat(admin.get("/api/v1/overview").body()).contains("databaseUnreachable", "spoolInUse"));

            postgres.start();
            String replay = awaitReplay();
            assertThat(finish("database " + fault, load, replay).refusals()).isEmpty();
            desk.after(app);
            new Searches(admin).awaitOutcomes(app.callId(), "answered");
            assertThat(postgres.query("select queue from queue_mode")).isEmpty();
            assertThat(admin.metric("beacon112_routing_log_lost_total")).isZero();
            assertThat(NODE.log()).doesNotContain(DeskInOutage.SAID_DURING);
        }
    }

    @Test
    @Order(2)
    void killedInAnOutageTheNodeStartsFromItsSnapshotAndLosesNothing() throws Exception {
        try (Load load = Load.start(PLAN);
                App stale = App.at(NODE);
                App unlisted = App.at(NODE);
                App nuisance = App.at(NODE)) {
            Api night = configure(nuisance);
            stale.sendOk(stale.message(257, "Early", App.GENEVA));
            stale.accept(257);
            Eventually.holds(
                    () -> assertThat(snapshotLines()).anyMatch(of(stale).and(line -> line.contains("DELIVERED"))));
            List<String> early = snapshotLines().stream().filter(of(stale)).toList();
            stale.sendOk(stale.message(259, "Just before the crash"));
            unlisted.sendOk(unlisted.message(257, "Unlisted", App.GENEVA));
            unlisted.accept(257);
            String unlistedId = admin.conversation(unlisted.callId()).getString("id");
            goOn(load);
            if (Scale.LONG) {
                postgres.freeze();
            } else {
                postgres.stop();
            }
            goOn(load);
            assertThat(Command.beacon("doctor", "--data", NODE.data()).await().output())
                    .contains("are not in the database yet", "can start from its snapshot");
            server.kill();
            // As if the snapshot had not kept up with these two.
            List<String> lagging = new ArrayList<>(early);
            snapshotLines().stream().filter(of(unlisted).or(of(stale)).negate()).forEach(lagging::add);
            Files.write(NODE.data().resolve("snapshot/conversations"), lagging);

            assertThat(run()).contains("starts from its snapshot");
            goOn(load);
            assertConfigured(night, nuisance);
            stale.reconnect(SipPeer.atBorder(NODE));
            stale.sendOk(stale.message(259, "Without the database"));
            assertThat(admin.messages(stale.callId(), "in", "text")).containsExactly("Early", "Without the database");

            postgres.start();
            String replay = Scale.LONG ? killDuringReplay() : awaitReplay();
            finish("node killed and started while the database is away", load, replay);
            assertThat(admin.messages(stale.callId(), "in", "text"))
                    .containsExactlyInAnyOrder("Early", "Just before the crash", "Without the database");
            Eventually.holds(
                    () -> assertThat(admin.get("/api/v1/conversations").body()).contains(unlistedId));
            assertThat(admin.reply(unlisted.callId(), "Still there?").status()).isEqualTo(200);
            assertThat(admin.delete("/api/v1/policy").status()).isBetween(200, 299);
            assertThat(admin.metric("beacon112_spool_set_aside")).isZero();
        }
    }

    @Test
    @Order(3)
    void aStandbyTakesOverFromAPrimaryThatHasVanished() throws Exception {
        postgres.awaitStandbyInEachCommit();
        try (OwnPostgres primary = postgres;
                Load load = Load.start(PLAN)) {
            postgres = standby;
            goOn(load);
            if (Scale.LONG) {
                primary.freeze();
            } else {
                primary.stop();
            }
            goOn(load);
            standby.promote();
            String replay = awaitReplay();
            assertThat(finish("fail-over to a standby", load, replay).refusals())
                    .isEmpty();
        }
    }

    @Test
    @Order(4)
    void aChatOutlivesEntriesThatAStandbyNeverGot() throws Exception {
        try (App app = App.at(NODE)) {
            app.sendOk(app.message(257, "Help", App.BERN));
            Sip greeting = app.await(257);
            postgres.query(
                    "delete from message where seq = 2 and conversation_id = ?::uuid",
                    admin.conversation(app.callId()).getString("id"));
            app.peer().send(greeting.response(200));
            Eventually.holds(() ->
                    assertThat(admin.messages(app.callId(), "out", "delivery")).containsExactly("delivered"));
        }
    }

    @Test
    @Order(5)
    void aBackupHasTheSpoolAndAnErasureWaitsForIt() throws Exception {
        Path backup = Checkout.scratch("outage-backup").resolve("backup.zip");
        try (App app = App.at(NODE);
                Connection connection = DriverManager.getConnection(DATABASE);
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            Files.writeString(
                    Files.createDirectories(SPOOL.resolve("set-aside")).resolve("damaged.record"),
                    "1 00000000 location x [{\"device\":\"uri:sip:gone@app.example\"}]\n");
            // It can be read, and takes no conversation.
            statement.execute("lock table conversation in exclusive mode");
            app.sendOk(app.message(257, "Only in the spool", App.BERN));
            assertThat(admin.post("/api/v1/erasures", ERASURE).problem(409)).contains("spool");
            assertThat(Command.beacon("backup", backup, "--data", NODE.data())
                            .await()
                            .status())
                    .isZero();
            connection.rollback();
            awaitReplay();
            assertThat(admin.messages(app.callId(), "in", "text")).containsExactly("Only in the spool");
            try (FileSystem zip = FileSystems.newFileSystem(backup)) {
                assertThat(Files.readString(
                                spoolFiles(zip.getPath("data/spool")).get(0)))
                        .contains("Only in the spool");
            }
            Eventually.holds(
                    () -> assertThat(admin.get("/api/v1/overview").body()).contains("spoolSetAside"));
            admin.post("/api/v1/erasures", ERASURE).object();
            assertThat(SPOOL.resolve("set-aside")).isEmptyDirectory();
            if (Scale.LONG) {
                assertRestored(backup, app.callId());
            }
        }
    }

    private static void assertRestored(Path backup, String callId) throws IOException {
        Instance other = Instance.fresh("outage-restored");
        Command.Result restore =
                Command.beacon("restore", backup, "--data", other.data()).await();
        assertThat(restore.status()).as(restore.output()).isZero();
        try (Command restored = Command.run(other)) {
            restored.awaitReady();
            Eventually.holds(
                    () -> assertThat(spoolFiles(other.data().resolve("spool"))).isEmpty());
            assertThat(other.as("admin").messages(callId, "in", "text")).containsExactly("Only in the spool");
        }
    }

    private static String run() throws IOException {
        server = Command.run(NODE, "--db", DATABASE);
        return server.awaitReady().output();
    }

    /** Changes one of each kind that the snapshot holds, and returns the new user. */
    private Api configure(App nuisance) throws Exception {
        admin.post("/api/v1/directory/psaps", "{\"id\": \"chur\", \"values\": {\"name\": \"Chur\"}}")
                .object();
        admin.put("/api/v1/queues/chur", "{\"mode\": \"standby\"}").object();
        Layer.serving(NODE, App.SOS, "sip:bern@beacon112.example");
        admin.put(
                        "/api/v1/policy",
                        "{\"termination\": {\"bern\": [{\"priority\": 0, \"then\": {\"route\": \"geneva\"}}]}}")
                .object();
        nuisance.start(App.GENEVA);
        admin.put(
                        "/api/v1/conversations/"
                                + admin.conversation(nuisance.callId()).getString("id") + "/bad-actor",
                        "")
                .object();
        String password = admin.post(
                        "/api/v1/users", "{\"name\": \"night\", \"role\": \"supervisor\", \"psap\": \"chur\"}")
                .object()
                .getString("password");
        Eventually.holds(() -> assertThat(NODE.data().resolve("snapshot/configuration"))
                .content()
                .contains("\"night\""));
        return NODE.anonymous().withBasic("night", password);
    }

    private void assertConfigured(Api night, App nuisance) throws Exception {
        assertThat(night.get("/api/v1/conversations").objects()).isEmpty();
        assertThat(admin.get("/api/v1/queues/chur").object().getString("mode")).isEqualTo("standby");
        nuisance.reconnect(SipPeer.atBorder(NODE));
        assertThat(nuisance.send(nuisance.message(259, "Again"))).isEqualTo(600);
        try (App app = App.at(NODE)) {
            app.start(Layer.INSIDE);
            assertThat(admin.conversation(app.callId()).toString()).contains("\"psap\":\"geneva\"", "Square serves");
        }
    }

    /** A locked table holds the replay between its first file's conversations and its locations. */
    private String killDuringReplay() throws Exception {
        try (Connection connection = DriverManager.getConnection(DATABASE);
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("lock table device_location in exclusive mode");
            Eventually.holds(() -> assertThat(postgres.query(
                            "select pid from pg_locks where not granted and relation = 'device_location'::regclass"))
                    .isNotEmpty());
            assertThat(admin.metric("beacon112_spool_records")).isPositive();
            server.kill();
        }
        run();
        return awaitReplay();
    }

    private String awaitReplay() throws IOException {
        Instant began = Instant.now();
        long records = (long) admin.metric("beacon112_spool_records");
        long bytes = (long) admin.metric("beacon112_spool_bytes");
        Eventually.holds(() -> {
            assertThat(admin.metric("beacon112_database_up")).isOne();
            assertThat(admin.metric("beacon112_spool_records")).isZero();
        });
        return "%d records of %d kB replayed within %s"
                .formatted(records, bytes >> 10, Results.seconds(Duration.between(began, Instant.now())));
    }

    private Records finish(String scenario, Load load, String replay) throws Exception {
        load.awaitProgress();
        Records records = load.finish();
        Eventually.holds(() -> assertThat(spoolFiles(SPOOL)).isEmpty());
        Checker.assertKept(records, NODE);
        Results.note(scenario, records + "; " + replay);
        return records;
    }

    private static void goOn(Load load) throws InterruptedException {
        if (Scale.LONG) {
            Thread.sleep(Scale.PHASE.toMillis());
        }
        load.awaitProgress();
    }

    private static List<Path> spoolFiles(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private static List<String> snapshotLines() throws IOException {
        return Files.readAllLines(NODE.data().resolve("snapshot/conversations"));
    }

    private static Predicate<String> of(App app) {
        return line -> line.contains(app.callId());
    }
}
