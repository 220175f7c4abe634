package org.beacon112.cli.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.beacon112.cli.run.DataDirectory;
import org.beacon112.cli.run.OwnKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsFiles;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificateChecksTest {
    @TempDir
    static Path data;

    private static Settings complete;

    @BeforeAll
    static void makeKeys() throws IOException {
        complete = OwnKeys.make(Settings.of(Map.of("roles", "ecrf")), data);
    }

    private static CertificateChecks checks(Instant now, String publicAddress) throws IOException {
        Settings declared = Settings.of(Map.of("roles", "ecrf", "border.public-address", publicAddress));
        return new CertificateChecks(new DataDirectory(data), declared, now);
    }

    @ParameterizedTest
    @CsvSource({
        "-40, OK, valid until",
        "-10, WARNING, expires at",
        "1, FAULT, expired at",
        "-9000, FAULT, valid only from"
    })
    void theNodesOwnCertificateIsJudgedByItsDates(int daysAfterItsEnd, Finding.Grade grade, String words)
            throws IOException {
        Instant end = TlsFiles.keys(complete).get(0).certificate().getNotAfter().toInstant();
        Finding first = checks(end.plus(Duration.ofDays(daysAfterItsEnd)), "")
                .findings()
                .get(0);
        assertThat(first.grade()).isEqualTo(grade);
        assertThat(first.text()).contains(words, "key-store.p12");
    }

    @Test
    void aPublicNameThatTheCertificateLacksIsNoticed() throws IOException {
        assertThat(checks(Instant.now(), "sos.example:5061").findings())
                .filteredOn(finding -> finding.grade() != Finding.Grade.OK)
                .singleElement()
                .satisfies(finding -> assertThat(finding.text()).contains("border.public-address is sos.example"));
    }

    @Test
    void aPeerMustHaveACertificateThatWeTrust() throws Exception {
        SSLContext trusting = checks(Instant.now(), "").clientContext();
        SSLContext stranger = TlsFiles.context(
                List.of(), TlsFiles.trust(TlsFiles.serverAuthorities(Settings.of(Map.of("roles", "ecrf")))));
        try (ServerSocket server =
                trusting.getServerSocketFactory().createServerSocket(0, 2, InetAddress.getLoopbackAddress())) {
            new Thread(() -> shakeHands(server)).start();
            List<Peer> peer = List.of(new Peer("lis.outside", false, "tls", "localhost", server.getLocalPort()));
            assertThat(PeerChecks.of(peer, trusting).get(0).text()).endsWith("has a certificate that we trust.");
            assertThat(PeerChecks.of(peer, stranger).get(0).text()).contains("fails the TLS handshake");
        }
    }

    private static void shakeHands(ServerSocket server) {
        while (!server.isClosed()) {
            try (Socket client = server.accept()) {
                client.getInputStream().readAllBytes();
            } catch (IOException e) {
                // The client's view is what counts.
            }
        }
    }
}
