package org.beacon112.it.esrp;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;

/** Requests and registrations for the tests of queues. */
final class Dequeuing {
    static final String ROUTE = "/DequeueRegistration/v1/Registrations";

    private Dequeuing() {}

    static String queueUri(Instance node, String queue) {
        return "sip:" + queue + "@127.0.0.1:" + node.port(Instance.INNER);
    }

    static void register(Instance node, String queue, String uri, int preference, int seconds) {
        assertThat(node.as("psap")
                        .put(ROUTE, """
                {"queueUri": "%s", "dequeueUri": "%s", "expirationTime": %d, "dequeuePreference": %d}
                """.formatted(queueUri(node, queue), uri, seconds, preference))
                        .object()
                        .getInt("expirationTime"))
                .isEqualTo(seconds);
    }

    static JsonObject queue(Instance node, String id) {
        return node.as("admin").get("/api/v1/queues/" + id).object();
    }

    static Sip invite(String target) {
        return Sip.request("INVITE", target, "<sip:" + Sip.token() + "@app.example>")
                .add("Contact: <sip:caller@behind-nat.invalid;transport=tcp>");
    }

    static Sip call(String position) {
        return App.located(invite(App.SOS), "", App.circle(position, 20));
    }

    static Sip cancel(Sip sent) {
        return new Sip(
                        sent.startLine(),
                        sent.without("Content-Type").set("CSeq", "1 CANCEL").lines(),
                        "")
                .to("CANCEL", sent.target());
    }

    /** Acknowledges the 200 and hangs up, without waiting for the PSAP. */
    static void hangUp(SipPeer caller, Sip ok) throws IOException {
        List<String> routes = new ArrayList<>(ok.values("Record-Route"));
        Collections.reverse(routes);
        for (String sequence : List.of("1 ACK", "2 BYE")) {
            caller.send(Sip.request(sequence.substring(2), ok.header("Contact").replaceAll("[<>]", ""), "")
                    .set("From", ok.header("From"))
                    .set("To", ok.header("To"))
                    .set("Call-ID", ok.header("Call-ID"))
                    .set("CSeq", sequence)
                    .add(routes.stream().map(route -> "Route: " + route).toArray(String[]::new)));
        }
    }
}
