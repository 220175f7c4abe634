package org.beacon112.it.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake at start-up gets one sentence. */
class RunMistakesIT {
    private final Instance node = Instance.fresh("mistake");

    private static String sentence(Command command) {
        try (command) {
            Command.Result result = command.await();
            assertThat(result.status()).isNotZero();
            assertThat(result.output()).hasLineCount(1).endsWith(".\n").doesNotContain("Exception");
            return result.output();
        }
    }

    private Path config(String lines) throws IOException {
        return Files.writeString(
                node.data().resolveSibling("node.properties"), "psap.a.name=A\nesrp.default-route=a\n" + lines);
    }

    @Test
    void aTakenPort() throws IOException {
        try (ServerSocket taken = new ServerSocket(node.port(Instance.HTTP), 1, InetAddress.getLoopbackAddress())) {
            assertThat(sentence(Command.run(node))).contains("TCP port " + taken.getLocalPort(), "already in use");
        }
        try (DatagramSocket taken = new DatagramSocket(node.port(Instance.BORDER), InetAddress.getLoopbackAddress())) {
            assertThat(sentence(Command.run(node))).contains("UDP port " + taken.getLocalPort(), "already in use");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "sip.idle-timeout=1m, sip.idle-timeout",
        "colour=blue, no setting \"colour\"",
        "tls.key-store=missing.p12, missing.p12",
        "bcf.registrar-users=missing.properties, missing.properties does not exist"
    })
    void aWrongSetting(String line, String named) throws IOException {
        assertThat(sentence(Command.run(node, "--config", config(line)))).contains(named);
    }

    @Test
    void wrongOptions() throws IOException {
        assertThat(sentence(Command.beacon("run", "--data", node.data(), "--port-offset", "many")))
                .contains("port-offset");
        assertThat(sentence(Command.run(node, "--colour"))).contains("--colour");
        assertThat(sentence(Command.run(node, "--config", "missing.properties")))
                .contains("does not exist");
        assertThat(sentence(Command.run(node, "--db", "jdbc:mysql://127.0.0.1/x")))
                .contains("jdbc:postgresql:");
        assertThat(sentence(Command.beacon("run", "--data", config("")))).contains("not a directory");
    }

    @Test
    void anUnreachableDatabaseWithoutItsPassword() throws IOException {
        String url = "jdbc:postgresql://127.0.0.1:" + node.port(Instance.INNER) + "/x";
        assertThat(sentence(Command.run(node, "--db", url + "?password=secret")))
                .contains(url, "cannot be reached")
                .doesNotContain("secret");
        String wrongPassword = Postgis.createDatabase().replaceFirst("password=.*", "password=secret");
        assertThat(sentence(Command.run(node, "--db", wrongPassword)))
                .contains("password authentication failed")
                .doesNotContain("secret");
    }

    @Test
    @Slow
    void faultsThatOnlyTheServerFinds() throws IOException {
        String database = Postgis.createDatabase();
        Files.writeString(
                node.data().resolveSibling("areas.geojson"), "{\"type\": \"FeatureCollection\", \"features\": [");
        assertThat(sentence(Command.run(
                        node, "--config", config("ecrf.initial-layer.areas=areas.geojson"), "--db", database)))
                .contains("ecrf.initial-layer.areas cannot be loaded");
        assertThat(sentence(Command.run(node))).contains("last used with --config");

        Postgis.query(
                database,
                "insert into flyway_schema_history values (999, '999', 'later', 'SQL', 'V999__later.sql', 0, 'x', now(), 0, true)");
        assertThat(sentence(Command.run(node, "--config", config(""), "--db", database)))
                .contains("a later release");
    }
}
