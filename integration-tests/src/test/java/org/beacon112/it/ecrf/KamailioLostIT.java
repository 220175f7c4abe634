package org.beacon112.it.ecrf;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Kamailio;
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
        try (Kamailio kamailio = new Kamailio("ecrf/kamailio-lost.cfg", "ECRF=\"ecrf=>" + node.url("/lost") + "\"");
                SipPeer psap = SipPeer.listening();
                Layer layer = Layer.serving(node, App.SOS, psap.uri("psap"));
                SipPeer caller = kamailio.connect()) {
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
        }
    }

    private static Sip message(String service, String position) {
        return App.located(
                Sip.request("MESSAGE", service, "<sip:caller@app.example>"), "Help", App.circle(position, 20));
    }
}
