package org.beacon112.ejb.lis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.awaitility.Awaitility;
import org.beacon112.ejb.fetch.MockServer;
import org.junit.jupiter.api.Test;

class LisAlarmsTest {
    private static final List<String> CALLER = List.of("tel:+41790000001");

    @Test
    void aLisThatHangsIsNamedUntilAProbeFindsItAnswering() throws IOException {
        try (MockServer server = new MockServer();
                TestLis lis = new TestLis("lis.outside=http://127.0.0.1:" + server.port() + "/location")) {
            server.stall("/");
            assertThatThrownBy(() -> lis.locator
                            .byIdentity(CALLER, "esrp", Duration.ofMillis(400))
                            .join())
                    .hasMessageContaining("in time");
            awaitAlarms(lis, "LIS_FAILING 127.0.0.1:" + server.port());

            server.serve("/location", 200, ForwardingTest.found(46.1));
            lis.upstreams.askAll();
            awaitAlarms(lis);
        }
    }

    @Test
    void aDnsThatHangsIsNamedBesideTheLis() throws IOException {
        try (DatagramSocket dns = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                TestLis lis = new TestLis(
                        "lis.dns-server=127.0.0.1:" + dns.getLocalPort(), "lis.outside=http://lis.example/location")) {
            assertThatThrownBy(() -> lis.locator
                            .byIdentity(CALLER, "esrp", Duration.ofMillis(300))
                            .join())
                    .hasMessageContaining("lis.example");

            awaitAlarms(lis, "LIS_FAILING lis.example:80", "DNS_FAILING lis.example");
        }
    }

    private static void awaitAlarms(TestLis lis, String... wanted) {
        Awaitility.await()
                .untilAsserted(() -> assertThat(lis.upstreams.alarms())
                        .extracting(alarm -> alarm.kind() + " " + alarm.subject())
                        .containsExactlyInAnyOrder(wanted));
    }
}
