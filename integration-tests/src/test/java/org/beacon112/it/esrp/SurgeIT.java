package org.beacon112.it.esrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The benchmark's load, in the real server, judged by counts alone. SIPp is both caller and PSAP. */
@Order(1) // other tests leave calls open, and dead next hops whose keep-alives hold sessions
@ExtendWith(ArquillianExtension.class)
class SurgeIT {
    private static final int REQUESTS = 4_000;

    private final Instance node = SharedServer.instance();

    @Test
    void noRequestTowardsAFreshNextHopIsLost() throws Exception {
        Instance ports = Instance.fresh("sipp");
        Path places = ports.data().resolveSibling("places.csv");
        Files.writeString(places, "SEQUENTIAL\n" + Layer.INSIDE.replace(' ', ';') + "\n");
        int psapPort = ports.port(Instance.BORDER);
        double storedBefore = stored();

        try (Command psap = sipp("psap.xml", psapPort, "-deadcall_wait", "0");
                Layer layer = Layer.serving(node, App.SOS, "sip:outside@127.0.0.1:" + psapPort + ";transport=tcp")) {
            // A probe by connecting would end SIPp, which exits when a peer closes.
            Eventually.holds(() -> assertThat(Files.readString(Path.of("/proc/net/tcp")))
                    .contains(":%04X 00000000:0000 0A".formatted(psapPort)));
            Command.Result callers = sipp(
                            "caller.xml",
                            ports.port(Instance.INNER),
                            "-inf",
                            places.toString(),
                            "-l",
                            "64",
                            "-r",
                            "100000",
                            "127.0.0.1:" + node.port(Instance.BORDER))
                    .await();
            assertThat(callers.status()).as(callers.output()).isZero();
            assertThat(psap.await().output())
                    .as(layer.name())
                    .containsPattern("Successful call +\\| +\\d+ +\\| +" + REQUESTS);
        }
        Eventually.holds(() -> assertThat(stored() - storedBefore).isEqualTo(REQUESTS));
        Eventually.holds(() ->
                assertThat(node.anonymous().metric("beacon112_sip_sessions")).isZero());
        assertThat(node.log()).doesNotContain("NullPointerException");
    }

    private static double stored() {
        return Double.parseDouble(Postgis.query(
                        SharedServer.database(), "select count(*) from routing where caller_uri like '%@load.example'")
                .get(0));
    }

    private static Command sipp(String scenario, int port, String... more) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "sipp",
                "-sf",
                Checkout.ROOT.resolve("benchmarks/sipp").resolve(scenario).toString(),
                "-t",
                "t1",
                "-i",
                "127.0.0.1",
                "-ci",
                "127.0.0.1",
                "-mi",
                "127.0.0.1",
                "-p",
                Integer.toString(port),
                "-m",
                Integer.toString(REQUESTS),
                "-nostdin",
                "-timeout",
                "170s",
                "-timeout_error"));
        command.addAll(List.of(more));
        return Command.start(command);
    }
}
