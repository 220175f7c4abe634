package org.beacon112.cli.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.beacon112.cli.upkeep.Outcome;
import org.beacon112.cli.upkeep.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stopped node, with peers that the test sets up. {@code UpgradeIT} has the running one. */
class DoctorTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final String SMALLEST = "psap.main.name=Main\nesrp.default-route=main\nport-offset=19700\n";

    @TempDir
    Path work;

    private Outcome doctor(String settings, Object... options) throws IOException {
        Path config = Files.writeString(work.resolve("node.properties"), SMALLEST + settings);
        return Outcome.of(Stream.concat(
                        Stream.of("doctor", "--data", work.resolve("data"), "--config", config), Stream.of(options))
                .toArray());
    }

    @Test
    void aSoundNodePassesAndNothingIsMade() throws Exception {
        assertThat(doctor("").succeeded()).contains("The node is stopped", "Free: 24760", "will make its tables");
        assertThat(work.resolve("data")).doesNotExist();
    }

    @Test
    void aWrongSettingIsNamed() throws Exception {
        assertThat(doctor("http.port=eighty").failed()).contains("FAULT", "http.port is \"eighty\"");
    }

    @Test
    void everyFaultIsListedAndNoPassword() throws Exception {
        Files.writeString(work.resolve("key.p12"), "no key");
        try (ServerSocket taken = new ServerSocket(0, 1, LOOPBACK)) {
            String output = doctor("http.port=" + (taken.getLocalPort() - 19_700) + "\ntls.key-store=key.p12\n"
                            + "console.credentials=absent\ndatabase.url=jdbc:postgresql://127.0.0.1:" + closedPort()
                            + "/x?password=hush\nlis.outside=http://psap:hush@127.0.0.1:" + closedPort() + "/location")
                    .failed();
            assertThat(output)
                    .containsPattern("FAULT +files .*absent")
                    .containsPattern("FAULT +ports .*http.port.* already in use")
                    .containsPattern("FAULT +certificates .*key.p12")
                    .containsPattern("FAULT +database .*refused")
                    .containsPattern("FAULT +peers .*lis.outside.*refused")
                    .contains("Faults: 5")
                    .doesNotContain("hush");
        }
    }

    @Test
    void aPeerThatWasSetInTheConsoleIsAskedAndAWarningCountsOnlyWhenStrict() throws Exception {
        Path data = work.resolve("data");
        Outcome.of("restore", TestData.BACKUP, "--data", data).succeeded();
        try (DatagramSocket trunk = new DatagramSocket(0, LOOPBACK)) {
            TestData.execute(
                    TestData.embedded(data),
                    "insert into stored_setting values ('provider.telco.trunk', 'sip:127.0.0.1:" + trunk.getLocalPort()
                            + "')");
            new Thread(() -> refuseAll(trunk)).start();
            assertThat(doctor("").succeeded()).containsPattern("WARNING +peers .*provider.telco.trunk.* with 403");
            doctor("", "--strict").failed();
        }
        TestData.execute(
                TestData.embedded(data),
                "update \"flyway_schema_history\" set \"version\" = '999' where \"version\" = '14'");
        assertThat(doctor("").failed()).contains("schema 999, of a later release");
        Files.writeString(data.resolve("database/beacon112.mv.db"), "no database".repeat(2000));
        assertThat(doctor("").failed()).containsPattern("FAULT +database").contains("beacon restore");
    }

    @Test
    void findsPeersInEachFormAndPassesOverOurOwn() {
        assertThat(Peer.all(Map.of(
                                "domain", "own.example",
                                "queue.q.members",
                                        "main, sip:main@own.example, sips:a@one.example,sip:[::1]:7;transport=TCP",
                                "ecrf.servers", "far.example=https://user:secret@two.example/lost",
                                "partner.p.uri", "sip:p@public.example",
                                "partner.p.route", "sip:p@three.example",
                                "lis.public-url", "https://own.example"))
                        .stream()
                        .map(Peer::address))
                .containsExactly(
                        "sip:one.example:5061;transport=tls",
                        "sip:[::1]:7;transport=tcp",
                        "sip:three.example:5060;transport=udp",
                        "https://two.example:443");
    }

    private static int closedPort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, LOOPBACK)) {
            return socket.getLocalPort();
        }
    }

    private static void refuseAll(DatagramSocket socket) {
        byte[] refusal = "SIP/2.0 403 Forbidden\r\n\r\n".getBytes(UTF_8);
        try {
            while (true) {
                DatagramPacket request = new DatagramPacket(new byte[2000], 2000);
                socket.receive(request);
                socket.send(new DatagramPacket(refusal, refusal.length, request.getSocketAddress()));
            }
        } catch (IOException e) {
            // The test has closed it.
        }
    }
}
