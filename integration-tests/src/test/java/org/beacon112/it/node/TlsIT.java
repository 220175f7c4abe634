package org.beacon112.it.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Neighbour;
import org.beacon112.it.harness.Openssl;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** TLS on every port, as OpenSSL, curl and Java's own clients meet it. */
@ExtendWith(ArquillianExtension.class)
class TlsIT {
    private static final List<Integer> PORTS =
            List.of(Instance.BORDER_TLS, Instance.BORDER_WSS, Instance.INNER_TLS, Instance.HTTPS);
    private static final String PSAP = " -cert psap.pem -key psap.key";
    private static final List<String> ECDSA_SUITES =
            List.of("ECDHE-ECDSA-AES128-GCM-SHA256", "ECDHE-ECDSA-AES256-GCM-SHA384", "ECDHE-ECDSA-CHACHA20-POLY1305");
    private static final List<String> RSA_SUITES =
            List.of("ECDHE-RSA-AES128-GCM-SHA256", "ECDHE-RSA-AES256-GCM-SHA384", "ECDHE-RSA-CHACHA20-POLY1305");

    private final Instance node = SharedServer.instance();
    private final Path files = node.data().resolve("tls");
    private final Openssl openssl = new Openssl(files);

    @Test
    void everyPortSpeaksTheVersionsAndSuitesOfAnnexC5AndNoOthers() throws IOException {
        for (int port : PORTS) {
            for (String suite :
                    List.of("TLS_AES_128_GCM_SHA256", "TLS_AES_256_GCM_SHA384", "TLS_CHACHA20_POLY1305_SHA256")) {
                assertThat(connect(port, "-tls1_3 -ciphersuites " + suite + PSAP))
                        .contains("Ciphersuite: " + suite, "Verification: OK");
            }
            assertTakesOnly(port, ECDSA_SUITES);
            for (String old : List.of("-tls1_1", "-tls1")) {
                assertThat(connect(port, old + " -cipher ALL:@SECLEVEL=0" + PSAP))
                        .contains("alert protocol version")
                        .doesNotContain("ESTABLISHED");
            }
        }
    }

    @Test
    void theInnerPortRefusesAHandshakeWithoutATrustedCertificate() throws IOException {
        stranger();
        for (String shown : List.of("", " -cert stranger.pem -key stranger.key")) {
            assertThat(connect(Instance.INNER_TLS, "-tls1_2" + shown)).doesNotContain("ESTABLISHED");
            // In TLS 1.3 a client learns of the refusal only when it reads.
            assertThat(connect(Instance.INNER_TLS, "-tls1_3 -ign_eof" + shown)).contains("alert");
        }
        Eventually.holds(() -> assertThat(node.log()).containsPattern("TLS with .* failed: .*certificate"));
    }

    @Test
    void aCallerNeedsNoCertificateAndAStrangeOneDoesNoHarm() throws Exception {
        stranger();
        for (int port : List.of(Instance.BORDER_TLS, Instance.BORDER_WSS, Instance.HTTPS)) {
            for (String shown : List.of("", " -cert stranger.pem -key stranger.key")) {
                assertThat(connect(port, "-tls1_2" + shown)).contains("ESTABLISHED");
            }
        }
        assertThat(curl("/")).matches("(?s).*(200|30\\d)");
    }

    @Test
    void aPeerWithACertificateIsServedOnTheInnerPort() throws Exception {
        try (App app = new App(SipPeer.secure(node.port(Instance.INNER_TLS), node.tls("psap")))) {
            assertThat(app.start(App.ZURICH).text()).contains("Zurich");
            app.sendOk(app.message(258, "Bye"));
        }
    }

    @Test
    void twoNodesProveThemselvesToEachOther() throws Exception {
        Instance neighbour = Neighbour.instance();
        String basel = "sip:basel@localhost:" + neighbour.port(Instance.INNER_TLS) + ";transport=tls";
        try (Layer layer = Layer.serving(node, App.SOS, basel);
                App app = App.at(node)) {
            app.sendOk(app.message(257, "Help", Layer.INSIDE));

            Api desk = neighbour.as("taker-basel");
            assertThat(desk.messages(app.callId(), "in", "text"))
                    .as(layer.name())
                    .containsExactly("Help");
            desk.act(app.callId(), "close", "{}");
        }
    }

    @Test
    void aCertificateOpensTheDesksWebSocket() throws Exception {
        openssl.issue("operator.example", "ca");
        CompletableFuture<String> first = new CompletableFuture<>();
        WebSocket socket = HttpClient.newBuilder()
                .sslContext(node.tls(files.resolve("operator.example.pem"), files.resolve("operator.example.key")))
                .build()
                .newWebSocketBuilder()
                .buildAsync(
                        URI.create("wss://localhost:" + node.port(Instance.HTTPS) + "/api/v1/events"),
                        new WebSocket.Listener() {
                            @Override
                            public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
                                first.complete("text");
                                return first;
                            }

                            @Override
                            public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
                                first.complete("closed: " + reason);
                                return first;
                            }
                        })
                .join();
        try (App app = App.at(node)) {
            app.start(App.GENEVA);
            app.sendOk(app.message(258, "Bye"));
            assertThat(first).succeedsWithin(Eventually.LIMIT).isEqualTo("text");
        } finally {
            socket.abort();
        }
    }

    @Test
    void aVerifiedCertificateIsAUserWithThatRoleAlone() throws IOException {
        stranger();
        openssl.issue("operator.example", "ca");
        openssl.issue("unlisted.example", "ca");

        assertThat(session("psap")).contains("\"user\":\"psap\"").endsWith("200");
        assertThat(session("provider")).contains("\"user\":\"provider\"");
        assertThat(session("operator.example")).contains("\"role\":\"admin\"");
        assertThat(curl("/api/v1/conversations", "--cert", "psap.pem", "--key", "psap.key"))
                .endsWith("403");
        assertThat(session("stranger")).as("the PSAP's name, self-signed").endsWith("401");
        assertThat(session("unlisted.example")).endsWith("401");
        assertThat(curl("/api/v1/session", "-H", "transport:names: operator.example"))
                .endsWith("401");
        assertThat(curl("/api/v1/session", "-u", "admin:" + node.password("admin")))
                .endsWith("200");
    }

    @Test
    void theKeyIsReloadedOnEveryPortAndABadFileChangesNothing() throws IOException {
        Path store = files.resolve("key-store.p12");
        byte[] original = Files.readAllBytes(store);
        openssl.succeed("req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=renewed -keyout renewed.key"
                + " -out renewed.pem -CA ca.pem -CAkey ca.key -addext subjectAltName=IP:127.0.0.1");
        openssl.succeed("pkcs12 -export -in renewed.pem -inkey renewed.key -passout file:key-store.password"
                + " -out renewed.p12");
        byte[] renewed = Files.readAllBytes(files.resolve("renewed.p12"));
        try {
            Files.write(store, Arrays.copyOf(renewed, renewed.length / 2));
            Eventually.holds(() -> assertThat(node.log())
                    .contains("for HTTPS stay as they were. The key store " + store + " cannot be opened")
                    .contains("outgoing HTTPS stay as they were"));
            assertEveryPortShows("beacon112.example");

            Files.write(store, renewed);
            Eventually.holds(() -> assertEveryPortShows("renewed"));
            assertThat(node.anonymous().metric("beacon112_tls_expiry_seconds")).isBetween(86_400.0, 2 * 86_400.0);
            for (int port : PORTS) {
                assertTakesOnly(port, RSA_SUITES);
            }
        } finally {
            Files.write(store, original);
            Eventually.holds(() -> assertEveryPortShows("beacon112.example"));
        }
    }

    @Test
    void trustIsGivenAndTakenWithoutARestart() throws IOException {
        Path elsewhere = Files.createDirectories(files.resolve("elsewhere"));
        new Openssl(elsewhere).authority("ca");
        new Openssl(elsewhere).issue("operator.example", "ca");
        String name = "elsewhere/operator.example";
        String shown = "-tls1_2 -cert " + name + ".pem -key " + name + ".key";
        String original = Files.readString(files.resolve("ca.pem"));
        assertThat(session(name)).endsWith("401");
        try {
            Files.writeString(files.resolve("ca.pem"), original + Files.readString(elsewhere.resolve("ca.pem")));
            Eventually.holds(() -> assertThat(session(name)).endsWith("200"));
            assertThat(connect(Instance.INNER_TLS, shown)).contains("ESTABLISHED");
        } finally {
            Files.writeString(files.resolve("ca.pem"), original);
        }
        Eventually.holds(() -> assertThat(session(name)).endsWith("401"));
        assertThat(connect(Instance.INNER_TLS, shown)).doesNotContain("ESTABLISHED");
    }

    private void assertTakesOnly(int port, List<String> suites) throws IOException {
        for (String suite : suites) {
            assertThat(connect(port, "-tls1_2 -cipher " + suite + PSAP)).contains("Ciphersuite: " + suite);
        }
        // The annex's two DHE suites are left open: many builds of OpenSSL and Java have none.
        String others = "ALL:COMPLEMENTOFALL:!DHE-RSA-AES128-GCM-SHA256:!DHE-RSA-AES256-GCM-SHA384:!"
                + String.join(":!", suites) + ":@SECLEVEL=0";
        assertThat(connect(port, "-tls1_2 -cipher " + others + PSAP))
                .contains("alert handshake failure")
                .doesNotContain("ESTABLISHED");
    }

    private void assertEveryPortShows(String commonName) throws IOException {
        for (int port : PORTS) {
            assertThat(connect(port, "-tls1_3" + PSAP)).containsPattern("Peer certificate: CN ?= ?" + commonName);
        }
    }

    private void stranger() throws IOException {
        openssl.succeed("req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout stranger.key"
                + " -out stranger.pem -subj /CN=psap.beacon112.example");
    }

    private String connect(int port, String options) throws IOException {
        return openssl.run("s_client -brief -CAfile ca.pem -verify_ip 127.0.0.1 -connect 127.0.0.1:" + node.port(port)
                        + " " + options)
                .output();
    }

    private String session(String certificate) throws IOException {
        return curl("/api/v1/session", "--cert", certificate + ".pem", "--key", certificate + ".key");
    }

    /** The body, and then the status. */
    private String curl(String path, String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of("curl", "-sS", "--cacert", "ca.pem", "-w", "%{http_code}"));
        command.addAll(List.of(options));
        command.add("https://127.0.0.1:" + node.port(Instance.HTTPS) + path);
        return Command.start(command, files).await().output();
    }
}
