package org.beacon112.it.ecrf;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.awaitility.Awaitility;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Debian's Kamailio, with its {@code lost} module, routes by our ECRF's answers. */
@ExtendWith(ArquillianExtension.class)
class KamailioLostIT {
    private final Instance node = SharedServer.instance();

    @Test
    void kamailioRoutesThroughOurEcrf() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Command kamailio = kamailio(port);
        try (SipPeer psap = SipPeer.listening();
                Layer layer = Layer.serving(node, App.SOS, psap.uri("psap"));
                SipPeer caller = Awaitility.await()
                        .atMost(Eventually.LIMIT)
                        .failFast(
                                "Kamailio has not started",
                                () -> kamailio.output().contains("CRITICAL"))
                        .ignoreExceptions()
                        .until(() -> SipPeer.connected(port), peer -> true)) {
            for (String service : List.of(App.SOS, App.SOS + ".fire")) {
                Sip sent = caller.send(message(service, Layer.INSIDE));
                Sip relayed = psap.awaitRequest("MESSAGE");
                assertThat(relayed.target()).as(layer.name()).isEqualTo(service);
                assertThat(relayed.header("X-LoST-Name")).isEqualTo("Square");
                psap.send(relayed.response(200));
                assertThat(caller.awaitResponse(sent, status -> status >= 200).status())
                        .isEqualTo(200);
            }
            Sip refusal = caller.exchange(message(App.SOS, "-40.5 -120.5"));
            assertThat(refusal.status()).isEqualTo(404);
            assertThat(refusal.header("X-LoST-Error")).isEqualTo("notFound");
        } finally {
            // SIGTERM, so that it takes its workers with it.
            kamailio.stop();
        }
    }

    private Command kamailio(int port) throws Exception {
        Path directory = Checkout.scratch("kamailio");
        return Command.start(
                List.of(
                        Files.exists(Path.of("/usr/sbin/kamailio")) ? "/usr/sbin/kamailio" : "kamailio",
                        "-DD",
                        "-E",
                        "-f" + Checkout.ROOT.resolve("integration-tests/src/test/resources/ecrf/kamailio-lost.cfg"),
                        "-AECRF=\"ecrf=>" + node.url("/lost") + "\"",
                        "-ltcp:127.0.0.1:" + port,
                        "-Y" + directory),
                directory);
    }

    private static Sip message(String service, String position) {
        return App.located(
                Sip.request("MESSAGE", service, "<sip:caller@app.example>"), "Help", App.circle(position, 20));
    }
}
