package org.beacon112.it.esrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Calls from the border to outside PSAPs played by SIPp. */
@ExtendWith(ArquillianExtension.class)
class SippDequeuersIT {
    private final Instance node = SharedServer.instance();

    private List<Sip> dial(SipPeer caller, int count) throws IOException {
        List<Sip> sent = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            sent.add(caller.send(Dequeuing.call(Layer.INSIDE)));
        }
        return sent;
    }

    private static void allAreAnswered(SipPeer caller, List<Sip> sent) throws Exception {
        for (Sip call : sent) {
            Sip answer = caller.awaitResponse(call, status -> status >= 200);
            assertThat(answer.status()).as(answer.toString()).isEqualTo(200);
            Dequeuing.hangUp(caller, answer);
        }
    }

    private String health(SippPsap psap) {
        return node.as("admin").get("/api/v1/next-hops").objects().stream()
                .filter(hop -> hop.getString("uri").equals(psap.uri()))
                .findFirst()
                .orElseThrow()
                .getString("health");
    }

    @Test
    void aFullPsapOverflowsByRule() throws Exception {
        try (SippPsap full = new SippPsap(node.port(5075), "full.xml");
                SippPsap spare = new SippPsap(node.port(5076), "dequeuer.xml");
                Layer layer = Layer.serving(node, App.SOS, full.uri());
                SipPeer caller = SipPeer.atBorder(node)) {
            node.as("admin")
                    .put("/api/v1/policy", """
        {"termination": {"%s": [
          {"priority": 1, "when": {"queueState": "full"}, "then": {"route": "%s", "cause": 486}},
          {"priority": 0, "then": {"route": "normalNextHop"}}]}}
        """.formatted(full.uri(), spare.uri()))
                    .object();
            try {
                allAreAnswered(caller, dial(caller, 20));
            } finally {
                node.as("admin").delete("/api/v1/policy");
            }
            assertThat(full.calls()).as(layer.name()).hasSize(20);
            assertThat(spare.calls())
                    .hasSize(20)
                    .allMatch(call -> call.contains(full.uri() + "?Reason=SIP%3Bcause%3D486"));
        }
    }

    @Test
    void equalDequeuersShareAndAKilledOneLosesNoCall() throws Exception {
        try (SippPsap one = new SippPsap(node.port(5072), "dequeuer.xml");
                SippPsap two = new SippPsap(node.port(5073), "dequeuer.xml");
                SippPsap three = new SippPsap(node.port(5074), "dequeuer.xml");
                Layer layer = Layer.serving(node, App.SOS, Dequeuing.queueUri(node, "pool"));
                SipPeer caller = SipPeer.atBorder(node)) {
            List<SippPsap> all = List.of(one, two, three);
            all.forEach(psap -> Dequeuing.register(node, "pool", psap.uri(), 3, 120));
            try {
                for (int round = 0; round < 15; round++) {
                    allAreAnswered(caller, dial(caller, 10));
                }
                for (SippPsap psap : all) {
                    assertThat(psap.calls().size()).as(layer.name()).isBetween(48, 52);
                }

                one.kill();
                allAreAnswered(caller, dial(caller, 30));
                assertThat(two.calls().size()
                                + three.calls().size()
                                + one.calls().size())
                        .isEqualTo(180);

                // No call is made while keep-alives find the second one dead.
                two.kill();
                Eventually.holds(() -> assertThat(health(two)).isEqualTo("silent"));
                List<Sip> last = dial(caller, 4);
                allAreAnswered(caller, last);
                for (Sip call : last) {
                    Eventually.holds(() -> assertThat(Postgis.query(
                                    SharedServer.database(),
                                    "select destination from routing where ? like '<' || caller_uri || '>%'",
                                    call.header("From")))
                            .containsExactly(three.uri()));
                }
            } finally {
                all.forEach(psap -> Dequeuing.register(node, "pool", psap.uri(), 3, 0));
            }
        }
    }
}
