package org.beacon112.it.esrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.beacon112.it.lis.Held;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A node that is an ESRP and nothing else. The shared server is its ECRF, its LIS and its default route. */
@ExtendWith(ArquillianExtension.class)
class LoneEsrpIT {
    private static Instance esrp;
    private static Command server;

    private final Instance others = SharedServer.instance();

    @BeforeAll
    static void start() throws IOException {
        Instance others = SharedServer.instance();
        esrp = Instance.fresh("esrp");
        Path config = Files.writeString(esrp.data().resolveSibling("node.properties"), """
                roles = esrp
                domain = esrp.example
                trust-loopback = true
                esrp.ecrf = http://127.0.0.1:%1$d/lost
                esrp.lookup-deadline = 5s
                esrp.default-route = sip:bern@127.0.0.1:%2$d;transport=tcp
                esrp.chat-failover = 0s
                lis.outside = http://psap:%3$s@127.0.0.1:%1$d/location
                queue.region.max-length = 10
                """.formatted(
                        others.port(Instance.HTTP), others.port(Instance.INNER), others.password("psap")));
        server = Command.run(esrp, "--config", config).awaitReady();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void itHasNoBorderAndNoOtherElementsRoutes() {
        assertThatThrownBy(() -> SipPeer.atBorder(esrp)).isInstanceOf(ConnectException.class);
        assertThat(esrp.as("admin").post("/lost", "").status()).isEqualTo(404);
        assertThat(esrp.as("admin").get("/api/v1/conversations").status()).isEqualTo(404);
    }

    @Test
    void aCallIsLocatedAndMappedElsewhereAndGoesToADequeuer() throws Exception {
        String number = "+41795550101";
        Held.push(others, "tel:" + number, "WireLess", Layer.INSIDE, 900);
        try (SipPeer psap = SipPeer.listening();
                Layer layer = Layer.serving(others, App.SOS, "sip:region@esrp.example");
                SipPeer bcf = SipPeer.inside(esrp)) {
            Dequeuing.register(esrp, "region", psap.uri("desk"), 1, 60);
            Sip sent = bcf.send(Dequeuing.invite(App.SOS).add("P-Asserted-Identity: <tel:" + number + ">"));
            psap.send(psap.awaitRequest("INVITE").response(200).add("Contact: <" + psap.uri("taker") + ">"));
            Sip ok = bcf.awaitResponse(sent, status -> status >= 200);
            assertThat(ok.status()).as(layer.name()).isEqualTo(200);
            Dequeuing.hangUp(bcf, ok);
            psap.send(psap.awaitRequest("BYE").response(200));
            Dequeuing.register(esrp, "region", psap.uri("desk"), 1, 0);
        }
    }

    @Test
    void aChatWhosePsapHasDiedGoesOnAtTheDefaultRoute() throws Exception {
        try (App app = new App(SipPeer.inside(esrp))) {
            try (SipPeer psap = SipPeer.listening();
                    Layer layer = Layer.serving(others, "urn:service:sos.fire", psap.uri("desk"))) {
                Sip start =
                        app.peer().send(app.message(257, "Help", Layer.INSIDE).to("MESSAGE", "urn:service:sos.fire"));
                psap.send(psap.awaitRequest("MESSAGE").response(200));
                assertThat(app.peer()
                                .awaitResponse(start, status -> status >= 200)
                                .status())
                        .as(layer.name())
                        .isEqualTo(200);
            }
            Sip text = app.message(259, "Are you there?");
            Eventually.holds(
                    () -> assertThat(app.send(text.set("Call-ID", Sip.token()))).isEqualTo(200));
            assertThat(others.as("taker-bern").messages(app.callId(), "in", "text"))
                    .containsExactly("Are you there?");
            assertThat(app.accept(257).text()).contains("Bern");
        }
    }
}
