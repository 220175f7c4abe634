package org.beacon112.ejb.lis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.beacon112.ejb.lis.TestLis.latitudes;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.beacon112.ejb.fetch.MockServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xbill.DNS.ARecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;

/** NG112-CH, 10.5: one name, whose instances listen on 127.0.0.1 and 127.0.0.2, and a DNS server on loopback. */
class FailoverTest {
    private static final String CALLER = "tel:+41790000001";

    private final MockServer first = new MockServer();
    private final MockServer second = new MockServer(
                    HttpServer.create(new InetSocketAddress("127.0.0.2", first.port()), 0))
            .serve("/", 200, ForwardingTest.found(46.2));
    private final DatagramSocket dns = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final AtomicInteger lookups = new AtomicInteger();
    private final String dnsSetting = "lis.dns-server=127.0.0.1:" + dns.getLocalPort();
    private final TestLis lis = new TestLis(dnsSetting, "lis.outside=http://lis.example:" + first.port() + "/location");

    /** None makes the DNS fail. */
    private volatile List<String> addresses = List.of("127.0.0.1", "127.0.0.2");

    FailoverTest() throws IOException {
        new Thread(this::serveDns).start();
    }

    @AfterEach
    void close() {
        lis.close();
        first.close();
        second.close();
        dns.close();
    }

    @Test
    void theFirstAddressServesUntilItsTtlHasRunOut() {
        first.serve("/", 200, ForwardingTest.found(46.1));
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.1);
        assertThat(first.requests.get(0).headers().getFirst("Host")).isEqualTo("lis.example:" + first.port());

        addresses = List.of("127.0.0.2");
        lis.advance(Duration.ofSeconds(29));
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.1);
        lis.advance(Duration.ofSeconds(1));
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.2);
        assertThat(lookups).hasValue(2);
    }

    @Test
    void theDnsIsAskedAgainBeforeARetry() {
        addresses = List.of("127.0.0.1");
        first.serve("/", 200, ForwardingTest.found(46.1));
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.1);

        first.close();
        addresses = List.of("127.0.0.2");
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.2);
    }

    @Test
    void withoutTheDnsTheOtherKnownAddressIsTried() {
        first.serve("/", 200, ForwardingTest.found(46.1));
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.1);

        first.close();
        addresses = List.of();
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.2);
    }

    @Test
    void aSilentInstanceIsPassedOverAndThenAvoided() {
        first.stall("/");

        assertThat(latitudes(lis.locator
                        .byIdentity(List.of(CALLER), "esrp", Duration.ofSeconds(3))
                        .join()))
                .containsExactly(46.2);
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.2);
        assertThat(first.requests).hasSize(1);
    }

    @Test
    void theCertificateIsCheckedAgainstTheNameAndNotTheAddress(@TempDir Path directory) throws Exception {
        addresses = List.of("127.0.0.1");
        SSLContext tls = selfSigned(directory.resolve("key.p12"));
        HttpsServer https = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        https.setHttpsConfigurator(new HttpsConfigurator(tls));
        try (MockServer secure = new MockServer(https).serve("/", 200, ForwardingTest.found(46.3));
                TestLis client = new TestLis(
                        new TestLis.Store(),
                        tls,
                        dnsSetting,
                        "lis.outside=https://lis.example:" + secure.port() + "/",
                        "lis.server.a.url=https://other.example:" + secure.port() + "/",
                        "lis.server.a.devices=+4131")) {
            assertThat(latitudes(client.locate(CALLER))).containsExactly(46.3);
            assertThatThrownBy(() -> client.locate("tel:+41310000000")).hasMessageContaining("SSLHandshakeException");
        }
    }

    private static SSLContext selfSigned(Path file) throws Exception {
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=lis.example",
                        "-ext",
                        "san=dns:lis.example",
                        "-storepass",
                        "secret",
                        "-keystore",
                        file.toString())
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), "secret".toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, "secret".toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    private void serveDns() {
        try {
            while (!dns.isClosed()) {
                DatagramPacket packet = new DatagramPacket(new byte[512], 512);
                dns.receive(packet);
                lookups.incrementAndGet();
                Message answer = new Message(packet.getData());
                answer.getHeader().setFlag(Flags.QR);
                answer.getHeader().setRcode(addresses.isEmpty() ? Rcode.SERVFAIL : Rcode.NOERROR);
                for (String address : addresses) {
                    answer.addRecord(
                            new ARecord(answer.getQuestion().getName(), DClass.IN, 30, InetAddress.getByName(address)),
                            Section.ANSWER);
                }
                packet.setData(answer.toWire());
                dns.send(packet);
            }
        } catch (IOException e) {
            if (!dns.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
