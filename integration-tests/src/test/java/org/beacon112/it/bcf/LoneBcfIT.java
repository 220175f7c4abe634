package org.beacon112.it.bcf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A BCF as a node of its own, with no trust in loopback. Nothing listens at its first ESRP unless a test does; the
 * second is the shared server. 127.0.0.1 is an app that connects directly.
 */
@ExtendWith(ArquillianExtension.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LoneBcfIT {
    private static final String TELCO = "127.0.0.27";
    private static final String ABROAD = "127.0.0.28";

    private static Instance esrp;
    private static Instance bcf;
    private static Api service;
    private static Command server;
    private static SipPeer telcoTrunk;
    private static SipPeer abroadTrunk;
    private static SipPeer privatePsap;

    @BeforeAll
    static void start() throws IOException {
        esrp = SharedServer.instance();
        bcf = Instance.fresh("lone-bcf");
        telcoTrunk = SipPeer.listening();
        abroadTrunk = SipPeer.listening();
        privatePsap = SipPeer.listening();
        int httpPort = esrp.port(5025);
        service = new Instance(bcf.data(), httpPort - Instance.HTTP)
                .anonymous()
                .withBasic("admin", esrp.password("admin"));
        Path config = Files.writeString(bcf.data().resolveSibling("node.properties"), """
                roles = bcf
                domain = border.example
                border.public-address = border.example
                http.port = %d
                console.credentials = %s
                inner.peers = 127.0.0.1
                server.java-options = -Xmx384m
                bcf.address-rate = none
                bcf.esrp-timeout = 1s
                esrp.chat-failover = 0s
                bcf.esrps = sip:127.0.0.1:%d;transport=tcp, sip:127.0.0.1:%d;transport=tcp
                bcf.domain-map = public.a=127.0.0.1%s;transport=tcp
                provider.home.addresses = %s
                provider.home.default-location = %s 5000
                provider.home.domains = provider.a
                provider.home.trunk = %s
                provider.abroad.addresses = %s
                provider.abroad.domains = public.b
                provider.abroad.trunk = %s
                """.formatted(
                        httpPort - bcf.offset(),
                        esrp.data().resolve("credentials.properties"),
                        esrp.port(5026),
                        esrp.port(Instance.INNER),
                        Calls.port(privatePsap),
                        TELCO,
                        App.GENEVA,
                        telcoTrunk.uri("trunk"),
                        ABROAD,
                        abroadTrunk.uri("trunk")));
        server = Command.run(bcf, "--config", config).awaitReady();
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
        for (SipPeer peer : List.of(telcoTrunk, abroadTrunk, privatePsap)) {
            peer.close();
        }
        assertThat(bcf.log()).doesNotContain(" ERROR ", " SEVERE ", "warm-up failed");
    }

    private static App from(String address) throws IOException {
        return new App(SipPeer.from(address, bcf.port(Instance.BORDER)));
    }

    /** Sends the request, has the receiver accept it, and returns it as the receiver saw it. */
    private static Sip pass(SipPeer sender, Sip request, SipPeer receiver) throws Exception {
        Sip sent = sender.send(request);
        Sip seen = receiver.awaitRequest(request.method());
        receiver.send(seen.response(200));
        assertThat(sender.awaitResponse(sent, status -> status >= 200).status()).isEqualTo(200);
        return seen;
    }

    @ParameterizedTest
    @EnumSource(
            value = SipPeer.Transport.class,
            names = {"UDP", "TCP", "WS"})
    void aChatRunsBothWaysOverTheCallersOwnConnection(SipPeer.Transport transport) throws Exception {
        try (App app = new App(SipPeer.atBorder(bcf, transport))) {
            Sip greeting = app.start(App.ZURICH);
            assertThat(greeting.header("Reply-To")).isEqualTo("sip:zurich@border.example");
            assertThat(greeting.toString()).doesNotContain("127.0.0.1");
            app.reconnect(SipPeer.atBorder(bcf, transport));
            app.sendOk(app.message(259, "More").add("Reply-To: " + app.uri()));
            Api desk = esrp.as("taker-zurich");
            desk.reply(app.callId(), "Help is coming").object();
            assertThat(app.accept(259).text()).isEqualTo("Help is coming");
            assertThat(desk.messages(app.callId(), "in", "text")).containsExactly("Help", "More");
            desk.act(app.callId(), "close", "").object();
            app.accept(258);
        }
    }

    @Test
    void aCallPassesBothNodesAndADirectCallerAssertsNothing() throws Exception {
        try (SipPeer psap = SipPeer.listening();
                Layer layer = Layer.serving(esrp, App.SOS, psap.uri("outside"));
                App app = App.at(bcf)) {
            Calls.Seen seen = Calls.run(app, psap, "P-Asserted-Identity: <tel:+411>");
            assertThat(seen.byCaller().replace("received=127.0.0.1", ""))
                    .as(layer.name())
                    .doesNotContain("127.0.0.1", "10.9.8.7");
            assertThat(seen.infoAtPsap().headers("P-Asserted-Identity")).isEmpty();
            assertThat(seen.infoAtPsap().headers("P-Preferred-Identity")).containsExactly("<tel:+411>");
        }
    }

    @Test
    void aChatThatTheBcfDoesNotKnowIsLeftToTheEsrp() throws Exception {
        try (App app = App.at(esrp);
                App stranger = App.at(bcf)) {
            app.start(App.ZURICH);
            app.reconnect(SipPeer.atBorder(bcf));
            String replyTo = "sip:zurich@border.example";
            app.sendOk(app.message(259, "After a restart").to("MESSAGE", replyTo));
            esrp.as("taker-zurich").reply(app.callId(), "Still here").object();
            assertThat(app.accept(259).text()).isEqualTo("Still here");

            assertThat(stranger.send(stranger.message(259, "Hello")
                            .to("MESSAGE", replyTo)
                            .set("To", "<" + replyTo + ">")))
                    .isEqualTo(404);
            assertThat(esrp.as("admin").conversations(stranger.callId())).isEmpty();
        }
    }

    @Test
    void theProvidersDefaultLocationReachesTheEsrp() throws Exception {
        try (App app = from(TELCO)) {
            app.sendOk(app.message(257, "Help"));
            assertThat(app.accept(257).text()).contains("Geneva");
        }
    }

    @Test
    void theDeskOnTheOtherNodeReportsAndLifts() throws Exception {
        try (App app = App.at(bcf)) {
            app.start(App.ZURICH);
            Api desk = esrp.as("taker-zurich");
            String path =
                    "/api/v1/conversations/" + desk.conversation(app.callId()).getString("id") + "/bad-actor";
            assertThat(desk.put(path, "").object().getString("sourceId")).endsWith(":border.example");
            assertThat(app.send(app.message(259, "Shut out"))).isEqualTo(600);
            desk.delete(path).object();
            app.sendOk(app.message(259, "Back"));
        }
    }

    /** TS 103 698, annex D.2. */
    @Test
    void listedPeersAreRelayedAndDomainsMapped() throws Exception {
        try (App home = from(TELCO);
                App abroad = from(ABROAD);
                SipPeer psap = SipPeer.inside(bcf)) {
            assertThat(pass(abroad.peer(), home.message(257).to("MESSAGE", "sip:d.1@provider.a"), telcoTrunk)
                            .target())
                    .isEqualTo("sip:d.1@provider.a");
            assertThat(pass(home.peer(), home.message(259).to("MESSAGE", "sip:b.1@public.b"), abroadTrunk)
                            .target())
                    .isEqualTo("sip:b.1@public.b");

            String own = privatePsap.uri("a.1");
            Sip reply = abroad.message(257).to("MESSAGE", "sip:d.2@public.b").add("Reply-To: " + own);
            assertThat(pass(psap, reply, abroadTrunk).header("Reply-To")).startsWith("sip:a.1@public.a");
            assertThat(pass(abroad.peer(), abroad.message(259).to("MESSAGE", "sip:a.2@public.a"), privatePsap)
                            .target())
                    .isEqualTo(privatePsap.uri("a.2"));
            assertThat(pass(abroad.peer(), abroad.message(259).to("MESSAGE", "sip:a.1@public.a"), privatePsap)
                            .target())
                    .isEqualTo(own);
        }
    }

    @Test
    void aCallbackLeavesByTheTrunkThatItsRouteNames() throws Exception {
        String inner = "127.0.0.1:" + bcf.port(Instance.INNER);
        try (SipPeer ocif = SipPeer.inside(bcf)) {
            Sip callback = Sip.request("INVITE", "sip:+41790000001@" + inner, "<sip:bern@10.9.8.7>")
                    .add("Route: <sip:home@" + inner + ";lr>", "Contact: <sip:bern@10.9.8.7>");
            Sip seen = pass(ocif, callback, telcoTrunk);
            assertThat(seen.target()).isEqualTo("sip:+41790000001@127.0.0.1" + Calls.port(telcoTrunk));
            assertThat(seen.toString()).doesNotContain(inner, "10.9.8.7");
        }
    }

    @Test
    void nothingElseIsRelayed() throws Exception {
        try (App stranger = App.at(bcf);
                App peer = from(ABROAD);
                App inner = new App(SipPeer.inside(bcf));
                SipPeer victim = SipPeer.listening()) {
            assertThat(stranger.send(stranger.message(259).to("MESSAGE", "sip:b.1@public.b")))
                    .isEqualTo(403);
            assertThat(peer.send(peer.message(259).to("MESSAGE", victim.uri("x"))))
                    .isEqualTo(403);
            assertThat(peer.send(Sip.request("INVITE", "sip:d.1@provider.a", "<sip:x@public.b>")))
                    .isEqualTo(403);
            assertThat(inner.send(inner.message(259).to("MESSAGE", victim.uri("x"))))
                    .isEqualTo(480);
            Sip forged = stranger.message(259)
                    .to("MESSAGE", "sip:+41790000001@border.example")
                    .set("To", "<tel:+41790000001>")
                    .add("Priority: psap-callback");
            assertThat(stranger.peer().exchange(forged).header("Warning")).contains("No emergency service");
            assertThat(victim.untaken()).isEmpty();
        }
    }

    @Test
    void theSecondEsrpTakesWhatTheFirstLeavesUnansweredAndItsChatsWhenItDies() throws Exception {
        try (App unanswered = App.at(bcf);
                App orphaned = App.at(bcf)) {
            try (SipPeer first = SipPeer.listening(esrp.port(5026))) {
                first.send(first.awaitRequest("OPTIONS").response(200));
                Eventually.holds(() ->
                        assertThat(service.metric("beacon112_next_hops_down")).isZero());
                assertThat(pass(orphaned.peer(), orphaned.message(257, "Help"), first)
                                .header("Route"))
                        .contains(";border");
                assertThat(unanswered.start(App.ZURICH).text()).contains("Zurich");
                assertThat(first.awaitRequest("MESSAGE").callInfo("emergency-CallId"))
                        .isEqualTo(unanswered.callId());
            }
            Sip later = orphaned.message(259, "Anyone?", App.GENEVA)
                    .to("MESSAGE", "sip:desk@psap.example")
                    .set("To", "<sip:desk@psap.example>");
            Eventually.holds(() -> orphaned.sendOk(later.set("Call-ID", Sip.token())));
            assertThat(esrp.as("taker-geneva").messages(orphaned.callId(), "in", "text"))
                    .containsExactly("Anyone?");
        }
    }

    /** Last, since the node remembers each refused INVITE for 32 s. */
    @Test
    @Order(Integer.MAX_VALUE)
    void whenMemoryRunsShortTestsAndNonEmergenciesGoFirst() throws Exception {
        try (App running = App.at(bcf);
                App tester = App.at(bcf);
                App caller = App.at(bcf);
                SipPeer junk = SipPeer.atBorder(bcf, SipPeer.Transport.TCP)) {
            running.start(App.ZURICH);
            Sip invite = Sip.request("INVITE", "sip:nobody@border.example", "<sip:a@app.example>")
                    .body("text/plain", "x".repeat(15_800));
            for (int sent = 0; junk.exchange(invite.set("Call-ID", Sip.token())).status() == 403; sent++) {
                assertThat(sent).isLessThan(6000);
            }

            Sip refusal = tester.peer().exchange(tester.message(257, "Test").to("MESSAGE", "urn:service:sos.test"));
            assertThat(refusal.status()).isEqualTo(486);
            assertThat(refusal.header("Warning")).contains("Overloaded");
            assertThat(service.metric("beacon112_sip_fill")).isBetween(0.7, 0.71);
            assertThat(caller.start(App.ZURICH).text()).contains("Zurich");
            running.sendOk(running.message(259, "Still here"));
        }
    }

    @Test
    void theRoutesOfOtherRolesAreClosed() {
        assertThat(service.get("/api/v1/bad-actors").status()).isEqualTo(200);
        assertThat(service.post("/lost", "").problem(404)).contains("role ecrf");
        assertThat(service.get("/api/v1/conversations").problem(404)).contains("role psap");
        assertThat(service.get("/api/v1/routing?callId=x").problem(404)).contains("role esrp");
    }
}
