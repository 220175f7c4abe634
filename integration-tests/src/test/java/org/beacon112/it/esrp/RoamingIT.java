package org.beacon112.it.esrp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Routing by other installations' boundaries. Country B is the shared server. Country A and the forest guide are nodes
 * of their own; the guide's ESRP also plays one that has a remote ECRF, which is a mock.
 */
@ExtendWith(ArquillianExtension.class)
class RoamingIT {
    private static final String SLOW = "10.5 10.5";
    private static final String GARBLED = "11.5 11.5";
    private static final List<String> QUERIES = new CopyOnWriteArrayList<>();
    private static final Deque<AutoCloseable> RUNNING = new ArrayDeque<>();

    private static Instance countryA;
    private static Instance countryB;
    private static Instance guide;

    @BeforeAll
    static void start() throws IOException {
        HttpServer ecrf = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 10);
        ecrf.createContext("/", RoamingIT::answer);
        ecrf.start();
        RUNNING.push(() -> ecrf.stop(0));
        countryB = SharedServer.instance();
        countryA = Instance.fresh("country-a");
        guide = Instance.fresh("guide");
        // The deadline is for a loaded test machine, whose servers have never answered before.
        Command startingA = run(countryA, """
                domain=a.example
                inner.peers=127.0.0.1
                esrp.lookup-deadline=20s
                ecrf.parent=guide.example
                ecrf.servers=guide.example=%s, beacon112.example=%s
                """.formatted(guide.url("/lost"), countryB.url("/lost")));
        Command startingGuide = run(guide, """
                domain=guide.example
                ecrf.forest-guide=true
                esrp.lookup-deadline=4s
                esrp.ecrf=http://127.0.0.1:%d/lost
                psap.remote.name=Found remotely
                """.formatted(ecrf.getAddress().getPort()));
        startingA.awaitReady();
        startingGuide.awaitReady();
    }

    @AfterAll
    static void stop() throws Exception {
        while (!RUNNING.isEmpty()) {
            RUNNING.pop().close();
        }
    }

    private static Command run(Instance node, String settings) throws IOException {
        Path config = Files.writeString(
                node.data().resolveSibling("node.properties"),
                settings + "psap.home.name=Home\nesrp.default-route=home\n");
        Command server = Command.run(node, "--config", config);
        RUNNING.push(server);
        return server;
    }

    private static void answer(HttpExchange exchange) throws IOException {
        String query = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        QUERIES.add(query);
        if (query.contains(SLOW)) {
            return;
        }
        String answer = query.contains(GARBLED)
                ? "Service unavailable"
                : """
                <findServiceResponse xmlns="urn:ietf:params:xml:ns:lost1">
                <mapping expires="%s" lastUpdated="2026-01-01T00:00:00Z" source="mock.example" sourceId="1">
                <displayName xml:lang="en">Mock</displayName><service>urn:service:sos</service>
                <uri>sip:remote@guide.example</uri></mapping><path><via source="mock.example"/></path>
                </findServiceResponse>
                """.formatted(Instant.now().plusSeconds(600));
        exchange.sendResponseHeaders(200, 0);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(answer.getBytes(UTF_8));
        }
    }

    private static String explanation(App app) {
        return guide.as("admin")
                .conversation(app.callId())
                .getJsonObject("routing")
                .getString("explanation");
    }

    /** TS 103 698, annex D.2. */
    @Test
    void aChatStartedInCountryAFromAPlaceInCountryBIsAnsweredThere() throws Exception {
        RUNNING.push(Layer.serving(guide, App.SOS, "lost:beacon112.example"));
        String borderOfB = "127.0.0.1:" + countryB.port(Instance.BORDER);
        try (Layer served = Layer.serving(countryB, App.SOS, "sip:geneva@" + borderOfB + ";transport=tcp");
                App app = App.at(countryA)) {
            assertThat(app.start(Layer.INSIDE).header("Reply-To"))
                    .isEqualTo("sip:geneva@127.0.0.1:" + countryA.port(Instance.BORDER));
            app.sendOk(app.message(259, "I am abroad", App.ZURICH));
            Api desk = countryB.as("taker-geneva");
            desk.reply(app.callId(), "Help is coming").object();
            assertThat(app.accept(259).text()).isEqualTo("Help is coming");
            desk.act(app.callId(), "close", "").object();
            app.accept(258);

            assertThat(desk.messages(app.callId(), "in", "text")).containsExactly("Help", "I am abroad");
            assertThat(desk.conversation(app.callId()).getString("incidentId")).endsWith(":a.example");
            assertThat(countryA.as("admin").conversations(app.callId())).isEmpty();
            Eventually.holds(() -> assertThat(countryA.as("admin")
                            .get("/api/v1/routing?callId=" + app.callId())
                            .objects())
                    .singleElement()
                    .satisfies(decision ->
                            assertThat(decision.getString("boundary")).contains(served.name())));
        }
    }

    @Test
    void aPlaceInNoCountryTakesTheDefaultRouteAtHome() throws Exception {
        try (App app = App.at(countryA)) {
            assertThat(app.start("0 0").text()).contains("Home");
        }
    }

    @Test
    void aRemoteEcrfIsAskedOnceWhileItsAnswerHolds() throws Exception {
        for (int call = 0; call < 2; call++) {
            try (App app = App.at(guide)) {
                assertThat(app.start("12.5 12.5").text()).contains("Found remotely");
            }
        }
        assertThat(QUERIES).filteredOn(query -> query.contains("12.5 12.5")).hasSize(1);
    }

    @Test
    void anAnswerThatIsNotLostTakesTheDefaultRoute() throws Exception {
        try (App app = App.at(guide)) {
            assertThat(app.start(GARBLED).text()).contains("Home");
            assertThat(explanation(app)).startsWith("The ECRF gave no answer");
        }
    }

    @Test
    void aSilentEcrfDelaysNoOtherRequestAndCostsNoCall() throws Exception {
        try (App app = App.at(guide)) {
            Sip call = app.peer()
                    .send(App.located(Sip.request("INVITE", App.SOS, "<" + app.uri() + ">"), "", App.circle(SLOW, 5)));
            Sip start = app.peer().send(app.message(257, "Help", SLOW));
            app.sendOk(Sip.request("OPTIONS", "sip:guide.example", "<" + app.uri() + ">"));
            app.sendOk(call.body("text/plain", "").set("CSeq", "1 CANCEL").to("CANCEL", App.SOS));
            assertThat(app.peer().awaitResponse(call, status -> status >= 200).status())
                    .isEqualTo(487);
            assertThat(guide.as("admin").conversations(app.callId())).isEmpty();

            assertThat(app.peer().awaitResponse(start, status -> status >= 200).status())
                    .isEqualTo(200);
            assertThat(explanation(app)).startsWith("The ECRF gave no answer");
            assertThat(guide.log()).doesNotContain(" ERROR ", " SEVERE ");
        }
    }
}
