package org.beacon112.it.bcf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** One source floods through the provider that the others use too. SIPp is flooder, callers and PSAP. */
@ExtendWith(ArquillianExtension.class)
class FloodIT {
    private static final int SOURCE_RATE = 2;
    private static final int SOURCE_BURST = 50;
    private static final int FLOOD_RATE = 100 * SOURCE_RATE;
    private static final int CALL_RATE = 25;
    private static final int SECONDS = 4;

    private final Instance node = SharedServer.instance();
    private final Instance ports = Instance.fresh("flood");
    private final Path directory = ports.data().getParent();

    /** The flood is also twice the provider's limit, which it must not use up. */
    @Test
    void whileOneSourceFloodsEveryCallOfTheOthersIsDelivered() throws Exception {
        Path scenarios = Checkout.ROOT.resolve("benchmarks/sipp");
        String caller = Files.readString(scenarios.resolve("caller.xml"));
        String others = caller.replace("caller[call_number]@load.example", "other[call_number]@flood.example");
        String flood = caller.replace("caller[call_number]@load.example", "flooder@flood.example")
                .replace(
                        "<recv response=\"200\"",
                        "<recv response=\"486\" optional=\"true\" next=\"end\"/><recv response=\"200\"")
                .replace("</scenario>", "<label id=\"end\"/><nop/></scenario>");
        Files.writeString(directory.resolve("places.csv"), "SEQUENTIAL\n" + Layer.INSIDE.replace(' ', ';') + "\n");
        int psapPort = ports.port(Instance.BORDER);
        long begun = System.nanoTime();

        try (Command psap = sipp("psap", Files.readString(scenarios.resolve("psap.xml")), "127.0.0.1", psapPort);
                App chat = new App(SipPeer.from("127.0.0.25", node.port(Instance.BORDER)))) {
            Eventually.holds(() ->
                    assertThat(Files.readString(Path.of("/proc/net/udp"))).contains(":%04X ".formatted(psapPort)));
            chat.start(App.ZURICH);
            try (Layer layer = Layer.serving(node, App.SOS, "sip:outside@127.0.0.1:" + psapPort + ";transport=udp");
                    Command flooder = calling("flooder", flood, Instance.INNER, FLOOD_RATE);
                    Command callers = calling("others", others, Instance.INNER_TLS, CALL_RATE)) {
                Eventually.holds(
                        () -> assertThat(count("flooder", "SIP/2.0 486 .*")).isPositive());
                chat.sendOk(chat.message(259, "In the midst of it"));
                assertThat(callers.await().status())
                        .as(layer.name() + callers.output())
                        .isZero();
                assertThat(flooder.await().status()).as(flooder.output()).isZero();
            }
            psap.stop();
        }

        long seconds = Duration.ofNanos(System.nanoTime() - begun).toSeconds() + 1;
        assertThat(count("psap", "From: <sip:other.*")).isEqualTo(CALL_RATE * SECONDS);
        assertThat(count("psap", "From: <sip:flooder.*"))
                .isBetween((long) SOURCE_BURST, SOURCE_BURST + SOURCE_RATE * seconds);
        assertThat(Files.readString(directory.resolve("flooder.log")))
                .contains("Retry-After: 2", "Too many requests from this source")
                .doesNotContain("SIP/2.0 503");
    }

    /** How many different lines of that form a party has logged. */
    private long count(String party, String line) throws IOException {
        Path log = directory.resolve(party + ".log");
        return Files.exists(log)
                ? Files.readAllLines(log).stream()
                        .filter(each -> each.matches(line))
                        .distinct()
                        .count()
                : 0;
    }

    private Command calling(String party, String scenario, int basePort, int rate) throws IOException {
        return sipp(
                party,
                scenario.replace("<send>", "<send retrans=\"500\">"),
                "127.0.0.25",
                ports.port(basePort),
                "-inf",
                "places.csv",
                "-r",
                Integer.toString(rate),
                "-m",
                Integer.toString(rate * SECONDS),
                "127.0.0.1:" + node.port(Instance.BORDER));
    }

    private Command sipp(String party, String scenario, String address, int port, String... more) throws IOException {
        Files.writeString(directory.resolve(party + ".xml"), scenario);
        String options =
                "sipp -sf %1$s.xml -trace_msg -message_file %1$s.log -i %2$s -p %3$d -ci 127.0.0.1 -mi 127.0.0.1"
                        + " -nostdin -timeout 60s -timeout_error";
        return Command.start(
                Stream.concat(Stream.of(options.formatted(party, address, port).split(" ", -1)), Stream.of(more))
                        .toList(),
                directory);
    }
}
