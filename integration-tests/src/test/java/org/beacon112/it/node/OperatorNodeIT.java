package org.beacon112.it.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Digest;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A node with an operator's own settings: no demo, no trust in loopback, and a database that may go away. */
class OperatorNodeIT {
    private static Instance node;
    private static String database;
    private static Command server;

    @BeforeAll
    static void start() throws IOException {
        node = Instance.fresh("operator");
        database = Postgis.createDatabase();
        Files.writeString(node.data().resolveSibling("users.properties"), "caller@app.example=pässword\n");
        Path config = Files.writeString(node.data().resolveSibling("node.properties"), """
                domain = esinet.example
                border.public-address = border.esinet.example
                psap.main.name = Main
                psap.small.name = Small
                psap.small.queue-limit = 1
                psap.small.greeting = Grüezi, hier ist {name}.
                esrp.default-route = main
                bcf.registrar-users = users.properties
                chat.heartbeat-interval = 1s
                chat.silent-after = 2s
                inner.peers = 127.0.0.2
                http.require-certificates = true
                """);
        server = Command.run(node, "--config", config, "--db", database).awaitReady();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void itWarmsUpBehindAPublicAddressAndKeepsNothingOfIt() {
        Eventually.holds(() -> assertThat(node.log()).contains("Warmed up with"));
        for (String table : List.of("routing", "call_log", "conversation")) {
            assertThat(Postgis.query(database, "select call_id from " + table))
                    .as(table)
                    .noneMatch(callId -> callId.endsWith("warm-up.invalid"));
        }
    }

    @Test
    void aSecondNodeOnTheSameDirectoryIsRefused() throws IOException {
        assertThat(Command.run(node).await().output())
                .startsWith("Another Beacon112 is running")
                .hasLineCount(1);
    }

    @Test
    void theInnerPortsAreClosedToStrangers() throws Exception {
        try (App app = new App(SipPeer.inside(node))) {
            assertThat(app.send(app.message(257, "Help"))).isEqualTo(403);
        }
    }

    @Test
    void aListedAddressOrAListedCertificateMakesAnInnerPeer() throws Exception {
        int secure = node.port(Instance.INNER_TLS);
        try (SipPeer byAddress = SipPeer.from("127.0.0.2", node.port(Instance.INNER));
                SipPeer psap = SipPeer.secure(secure, node.tls("psap"));
                SipPeer provider = SipPeer.secure(secure, node.tls("provider"))) {
            assertThat(options(byAddress)).isEqualTo(200);
            assertThat(options(psap)).isEqualTo(200);
            assertThat(options(provider)).as("trusted, but not listed").isEqualTo(403);
        }
    }

    @Test
    void theServicesForMachinesAreHeldToTlsAndCertificates() throws Exception {
        assertThat(node.as("psap").post("/stir/v1/signing", "{}").problem(403)).startsWith("Use HTTPS, on port");
        assertThat(node.anonymous().post("/lost", "").problem(403)).contains("client certificate");
        assertThat(https(node.tls(), "POST", "/lost").statusCode()).isEqualTo(403);
        assertThat(https(node.tls("psap"), "POST", "/lost").statusCode()).isEqualTo(200);
        assertThat(https(node.tls(), "GET", "/api/v1/openapi.json").statusCode())
                .isEqualTo(200);
        assertThat(https(node.tls(), "GET", "/").statusCode()).isLessThan(400);
    }

    @Test
    void thereIsNoDemoKeyToSignWith() throws Exception {
        String request = "{\"attest\":\"A\",\"orig\":\"1\",\"dest\":\"2\",\"origid\":\"x\",\"iat\":%d}"
                .formatted(Instant.now().getEpochSecond());
        HttpResponse<String> answer = https(node.tls("psap"), "POST", "/stir/v1/signing", request);
        assertThat(answer.statusCode()).isEqualTo(500);
        assertThat(answer.body()).contains("set stir.key-store");
    }

    @ParameterizedTest
    @CsvSource({"caller, pässword, 200", "caller, wrong, 403", "stranger, pässword, 403"})
    void registeringNeedsTheRightDigest(String user, String password, int status) throws Exception {
        try (SipPeer peer = SipPeer.atBorder(node);
                SipPeer elsewhere = SipPeer.atBorder(node)) {
            String uri = "<sip:" + user + "@app.example>";
            Sip register = Sip.request("REGISTER", "sip:app.example", uri)
                    .set("To", uri)
                    .add("Contact: <sip:a@x.invalid>");
            Sip challenge = peer.exchange(register);
            assertThat(challenge.status()).isEqualTo(401);
            assertThat(challenge.header("WWW-Authenticate")).contains("realm=\"esinet.example\"");
            Sip signed = Digest.answer(register, challenge, user, password);
            assertThat(peer.exchange(signed).status()).isEqualTo(status);
            assertThat(elsewhere.exchange(signed.set("CSeq", "3 REGISTER")).status())
                    .as("copied to another connection")
                    .isIn(401, 403);
        }
    }

    @Test
    void aSilentCallerIsFlaggedAndNeverDropped() throws Exception {
        try (App app = App.at(node)) {
            assertThat(app.start(App.ZURICH).header("Reply-To")).isEqualTo("sip:main@border.esinet.example");
            Api desk = node.as("taker-main");
            Eventually.holds(() -> assertThat(desk.conversation(app.callId()).getString("presence"))
                    .isEqualTo("silent"));
            assertThat(app.accept(260).callInfo("EmergencyCallData.CallId")).isEqualTo(app.callId());
            assertThat(desk.conversation(app.callId()).getString("state")).isEqualTo("waiting");
            assertThat(desk.reply(app.callId(), "Can you hear us?").status()).isEqualTo(200);
            assertThat(app.accept(259).text()).isEqualTo("Can you hear us?");
        }
    }

    @Test
    void aFullQueueOverflowsToTheDefaultRoute() throws Exception {
        try (Layer layer = Layer.serving(node, App.SOS, "sip:small@esinet.example");
                App first = App.at(node);
                App second = App.at(node);
                App third = App.at(node)) {
            assertThat(first.start(Layer.INSIDE).text()).as(layer.name()).isEqualTo("Grüezi, hier ist Small.");
            assertThat(second.start(Layer.INSIDE).text()).contains("Main");
            node.as("taker-small").act(first.callId(), "answer", "").object();
            assertThat(third.start(Layer.INSIDE).text()).contains("Small");
        }
    }

    @Test
    void whatCannotBeStoredIsNotAcknowledged() throws Exception {
        try (App app = App.at(node);
                App late = App.at(node)) {
            app.start(App.ZURICH);
            Sip text = app.message(259, "A private matter");
            Sip start = late.message(257, "Help");
            Postgis.query(database, "alter table message add constraint refuse check (false) not valid");
            try {
                Sip refusal = app.peer().exchange(text);
                assertThat(refusal.status()).isEqualTo(500);
                assertThat(refusal.headers("Retry-After")).hasSize(1);
                assertThat(late.send(start)).isEqualTo(500);
            } finally {
                Postgis.query(database, "alter table message drop constraint refuse");
            }
            Postgis.query(
                    database,
                    "select pg_terminate_backend(pid, 10000) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()");
            app.sendOk(text.set("Call-ID", Sip.token()));
            late.sendOk(start.set("Call-ID", Sip.token()));
            assertThat(node.as("admin").messages(app.callId(), "in", "text"))
                    .containsExactly("Help", "A private matter");
            assertThat(node.as("admin").messages(late.callId(), "in", "text")).containsExactly("Help");
            assertThat(node.log()).contains("A commit failed").doesNotContain("A private matter");
        }
    }

    @Test
    void aDatabaseThatIsGoneRaisesAnAlarmAndTheOverviewStillAnswers() {
        String alarm = "beacon112_alarms{kind=\"database_unreachable\"}";
        String name = Postgis.query(database, "select current_database()").get(0);
        String cluster = database.replace(name, "postgres");
        Api admin = node.signIn("admin");
        assertThat(admin.metric(alarm)).isZero();
        Postgis.query(cluster, "alter database " + name + " allow_connections false");
        try {
            Postgis.query(cluster, "select pg_terminate_backend(pid) from pg_stat_activity where datname = ?", name);
            Eventually.holds(() -> assertThat(admin.metric(alarm)).isEqualTo(1));
            assertThat(admin.get("/api/v1/overview")
                            .object()
                            .getJsonArray("alarms")
                            .toString())
                    .contains("databaseUnreachable");
        } finally {
            Postgis.query(cluster, "alter database " + name + " allow_connections true");
        }
        Eventually.holds(() -> assertThat(admin.metric(alarm)).isZero());
    }

    private static int options(SipPeer peer) throws Exception {
        return peer.exchange(Sip.request("OPTIONS", "sip:esinet.example", "<sip:psap@psap.example>"))
                .status();
    }

    private static HttpResponse<String> https(SSLContext tls, String method, String path, String... body)
            throws Exception {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create("https://localhost:" + node.port(Instance.HTTPS) + path))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(String.join("", body)))
                .build();
        return HttpClient.newBuilder().sslContext(tls).build().send(request, HttpResponse.BodyHandlers.ofString());
    }
}
