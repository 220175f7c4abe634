package org.beacon112.it.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.beacon112.it.access.Sockets;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.SipPeer;
import org.beacon112.it.harness.Slow;
import org.beacon112.it.lis.Held;
import org.beacon112.it.psap.CallAtStop;
import org.jboss.arquillian.container.test.api.ContainerController;
import org.jboss.arquillian.container.test.api.Deployer;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.container.test.api.TargetsContainer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.arquillian.test.api.ArquillianResource;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.EnterpriseArchive;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built EAR on servers that an operator runs, put there and taken off by the scripts that we ship. */
@ExtendWith(ArquillianExtension.class)
@Slow
class ExistingServersIT {
    private static final String DEVICE = "tel:+41790000112";

    /** By its stack, or, where it is idle in a pool, by its name: the servers' managed threads, ours, or a default. */
    private static final Pattern OUR_THREAD = Pattern.compile(
            "\\bat (org\\.beacon112|io\\.netty|gov\\.nist|org\\.(mobicents|jgroups|infinispan)|jdk\\.internal\\.net\\.http)\\."
                    + "|^\"[^\"]*(ManagedThreadFactory|beacon112|HttpClient|EventLoop|EventExecutor|jgroups|blocking-thread|expiration-thread|timeout-thread)"
                    + "|^\"(stir|chat|dtls|msrp|lost-client|certificate-watch|pool-|Thread-|Timer-)");

    @ArquillianResource
    private ContainerController containers;

    @ArquillianResource
    private Deployer deployer;

    @Deployment(name = "wildfly", managed = false, testable = false)
    @TargetsContainer("wildfly")
    static EnterpriseArchive forWildFly() {
        return ear();
    }

    @Deployment(name = "payara", managed = false, testable = false)
    @TargetsContainer("payara")
    static EnterpriseArchive forPayara() {
        return ear();
    }

    private static EnterpriseArchive ear() {
        return ShrinkWrap.createFromZipFile(
                EnterpriseArchive.class, Checkout.HOME.resolve("beacon112.ear").toFile());
    }

    @Execution(ExecutionMode.CONCURRENT) // each has a server of its own, and a deployment keeps one core busy
    @ParameterizedTest
    @ValueSource(strings = {"payara", "wildfly"})
    void theMainPathRunsAndUndeployingLeavesNothing(String name) throws Exception {
        containers.start(name);
        StockServer server = StockContainers.named(name);
        Instance node = server.node();
        // This also starts the threads with which a server is managed.
        assertThat(server.script("undeploy").output()).startsWith("Beacon112 is not on this");
        Jvm jvm = server.jvm();
        Set<String> ownPorts = jvm.ports();
        Set<String> ownThreads = Stream.concat(
                        jvm.threads().stream().map(ExistingServersIT::nameOf), server.lateThreads().stream())
                .collect(Collectors.toSet());
        deployer.deploy(name);
        assertWarmedUpWithoutATrace(server);
        assertServesHttps(node);
        try (App app = App.at(node)) {
            chat(server, app);
            Layer.serving(node, App.SOS, "sip:geneva@beacon112.example");
            Held.push(node, DEVICE, "GNSS", App.BERN, 30);
            assertLocatesAndMaps(node);
            try (CallAtStop call = new CallAtStop(node)) {
                assertThat(jvm.ports())
                        .contains("udp " + node.port(Instance.BORDER), "tcp " + node.port(StockServer.CLUSTER))
                        .anyMatch(port -> port.matches("udp 5\\d{4}"));
                assertThat(ourThreads(jvm, ownThreads)).anyMatch(thread -> thread.contains("io.netty"));

                deployer.undeploy(name);
                call.assertHungUp();
                Eventually.holds(() -> assertThat(jvm.ports()).isEqualTo(ownPorts));
                Eventually.holds(() -> assertThat(ourThreads(jvm, ownThreads)).isEmpty());
                assertNothingIsConfigured(server);

                deployer.deploy(name);
                call.assertRemembered();
            }
            app.reconnect(SipPeer.atBorder(node));
            app.sendOk(app.message(259, "Still here"));
            assertThat(node.as("taker-zurich").messages(app.callId(), "in", "text"))
                    .containsExactly("Help", "Still here");
            assertLocatesAndMaps(node);
        }
        assertAMistakeLeavesTheNodeRunning(server);
        assertThat(Files.readString(server.log())).doesNotContain("Still here", "47.377", System.getenv("PGPASSWORD"));
        containers.stop(name);
    }

    /** Its rows are written partly by JPA and partly by COPY, and both must be rolled back. */
    private static void assertWarmedUpWithoutATrace(StockServer server) {
        Eventually.holds(() -> assertThat(Files.readString(server.log())).contains("Warmed up with"));
        for (String table : List.of("routing", "call_log", "conversation")) {
            assertThat(Postgis.query(server.database(), "select call_id from " + table))
                    .as(table)
                    .noneMatch(callId -> callId.endsWith("warm-up.invalid"));
        }
    }

    private static void assertServesHttps(Instance node) throws Exception {
        assertThat(readOverHttps(node, node.tls("psap"))).isEqualTo(200);
        assertThat(readOverHttps(node, node.tls())).as("without a certificate").isEqualTo(401);
    }

    private static int readOverHttps(Instance node, SSLContext tls) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create("https://localhost:" + node.port(Instance.HTTPS) + "/location"))
                .header("Content-Type", "application/held+xml")
                .POST(HttpRequest.BodyPublishers.ofString(Held.request(DEVICE, "")))
                .build();
        return HttpClient.newBuilder()
                .sslContext(tls)
                .build()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    private static void chat(StockServer server, App app) throws Exception {
        Instance node = server.node();
        assertThat(node.anonymous().get("/ui/").body()).contains("main.js");
        assertThat(node.anonymous().get("/ui/main.js").status()).isEqualTo(200);
        Api desk = node.signIn("taker-zurich");
        try (Sockets.Heard events = Sockets.open(desk, "/api/v1/events")) {
            assertThat(app.start(App.ZURICH).text()).contains("Zurich");
            String id = desk.conversation(app.callId()).getString("id");
            Eventually.holds(() -> assertThat(events.events()).anyMatch(event -> event.contains(id)));
            assertThat(Postgis.query(
                            server.database(),
                            "select st_asewkt(centre) from location where conversation_id = ?::uuid",
                            id))
                    .containsExactly("SRID=4326;POINT(8.54 47.377)");
        }
        assertThat(node.as("taker-bern").conversations(app.callId())).isEmpty();
        assertThat(desk.act(app.callId(), "answer", "").object().getString("taker"))
                .isEqualTo("taker-zurich");
        desk.reply(app.callId(), "Where exactly?").object();
        assertThat(app.accept(259).text()).isEqualTo("Where exactly?");
        assertThat(node.anonymous().get("/metrics").body()).contains("beacon112_sip_sessions");
    }

    private static void assertLocatesAndMaps(Instance node) {
        assertThat(Held.values(Held.query(node, DEVICE), "pos")).containsExactly(App.BERN);
        Api.Answer mapping = node.anonymous()
                .with("Content-Type", "application/lost+xml")
                .post("/lost", """
                <findService xmlns="urn:ietf:params:xml:ns:lost1">
                  <location id="a" profile="geodetic-2d">
                    <Point xmlns="http://www.opengis.net/gml"><pos>%s</pos></Point>
                  </location>
                  <service>urn:service:sos</service>
                </findService>""".formatted(Layer.INSIDE));
        assertThat(Held.values(mapping, "displayName")).containsExactly("Square");
    }

    private static void assertNothingIsConfigured(StockServer server) throws IOException {
        assertThat(Files.readString(server.configuration()).replace(StockWildFly.REMAINS, ""))
                .doesNotContain("beacon112");
        Eventually.holds(() -> assertThat(
                        Postgis.query(
                                server.database(),
                                "select pid from pg_stat_activity where datname = current_database() and application_name = 'Beacon112'"))
                .isEmpty());
        assertThat(server.own().anonymous().get("/").status())
                .as("the server's own page")
                .isEqualTo(200);
    }

    private static void assertAMistakeLeavesTheNodeRunning(StockServer server) throws IOException {
        Instance node = server.node();
        Command.Result embedded = server.script("deploy", "--data", node.data());
        assertThat(embedded.status()).isEqualTo(1);
        assertThat(embedded.output())
                .startsWith("An existing server needs PostgreSQL")
                .hasLineCount(1);
        assertThat(Command.run(node, "--db", server.database()).await().output())
                .startsWith("Another Beacon112 is running");
        assertThat(node.anonymous().get("/health/ready").status()).isEqualTo(200);
    }

    private static List<String> ourThreads(Jvm jvm, Set<String> own) throws IOException {
        return jvm.threads().stream()
                .filter(thread -> !own.contains(nameOf(thread))
                        && OUR_THREAD.matcher(thread).find())
                .toList();
    }

    private static String nameOf(String thread) {
        return thread.substring(1, thread.indexOf('"', 1));
    }
}
