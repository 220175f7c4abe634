package org.beacon112.it.esrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;

/** SIPp as an outside PSAP on UDP, where a dead one is silent. */
final class SippPsap implements AutoCloseable {
    private final Path log = Checkout.scratch("sipp").resolve("calls.log");
    private final int port;
    private final Command sipp;

    SippPsap(int port, String scenario) throws IOException {
        this.port = port;
        sipp = Command.start(List.of(
                "sipp",
                "-sf",
                Checkout.ROOT
                        .resolve("integration-tests/src/test/resources/sipp/" + scenario)
                        .toString(),
                "-i",
                "127.0.0.1",
                "-ci",
                "127.0.0.1",
                "-mi",
                "127.0.0.1",
                "-p",
                "" + port,
                "-nostdin",
                "-timeout",
                "120s",
                "-trace_logs",
                "-log_file",
                log.toString()));
        Eventually.holds(() -> assertThat(Files.readString(Path.of("/proc/net/udp")))
                .as(sipp.output())
                .contains("0100007F:%04X ".formatted(port)));
    }

    String uri() {
        return "sip:psap@127.0.0.1:" + port + ";transport=udp";
    }

    /** One line for each call that it has been offered. */
    List<String> calls() throws IOException {
        return Files.readAllLines(log);
    }

    void kill() {
        sipp.kill();
    }

    @Override
    public void close() {
        kill();
    }
}
