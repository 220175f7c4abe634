package org.beacon112.it.lis;

import static org.assertj.core.api.Assertions.assertThat;

import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Kamailio;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Debian's Kamailio, with its {@code lost} module, queries our LIS and dereferences its URIs. */
@ExtendWith(ArquillianExtension.class)
class KamailioHeldIT {
    private final Instance node = SharedServer.instance();

    @Test
    void kamailioQueriesAndDereferences() throws Exception {
        String psap = "//psap:" + node.password("psap") + "@";
        String uri = Held.push(node, "tel:+41760004001", "WireLess", "47.377 8.54", 900);
        try (Kamailio kamailio = new Kamailio(
                        "lis/kamailio-held.cfg",
                        "LIS=\"lis=>" + node.url("/location").toString().replace("//", psap) + "\"",
                        "ECRF=\"ecrf=>" + node.url("/lost") + "\"");
                SipPeer caller = kamailio.connect()) {
            Sip queried = caller.exchange(
                    message("query").add("P-Asserted-Identity: \"Caller\" <sip:0760004001@a.example;user=phone>"));
            assertThat(queried.header("X-Result")).isEqualTo("200");
            assertThat(Held.select(queried.text(), "//*[local-name()='pos']")).containsExactly("47.377 8.54");
            String issued = queried.header("X-Url");

            Sip posted = caller.exchange(message("dereference").add("X-Url: " + issued.replace("//", psap)));
            assertThat(posted.header("X-Result")).isEqualTo("202");
            assertThat(Held.select(posted.text(), "//*[local-name()='pos']")).containsExactly("47.377 8.54");

            Sip routed = caller.exchange(message("route").add("Geolocation: <" + uri.replace("//", psap) + ">"));
            assertThat(routed.header("X-Url")).isEqualTo("sip:zurich@beacon112.example");

            Sip unknown = caller.exchange(message("query").add("P-Asserted-Identity: <tel:+41760004002>"));
            assertThat(unknown.header("X-Error")).isEqualTo("locationUnknown");
        }
    }

    private static Sip message(String action) {
        return Sip.request("MESSAGE", App.SOS, "<sip:caller@app.example>").add("X-Action: " + action);
    }
}
