package org.beacon112.ejb.tls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsExchange;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.beacon112.settings.Pem;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsFiles;
import org.beacon112.settings.tls.ReloadingTls;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What our HTTP clients show and accept, and how that follows the files. */
class NodeTlsTest {
    private static final String MODERN = "TLS_AES_128_GCM_SHA256";

    @TempDir
    Path directory;

    private final List<HttpsServer> servers = new ArrayList<>();
    private Certificates made;
    private Path store;
    private Path trusted;
    private ReloadingTls tls;

    @BeforeEach
    void makeFiles() throws IOException {
        made = new Certificates(directory);
        trusted = Files.copy(made.root("ca"), directory.resolve("trusted"));
        made.issue("server", "ca", "subjectAltName=DNS:localhost");
        made.issue("first", "ca");
        store = made.store("first");
        tls = new ReloadingTls("The certificates", settings(Map.of("tls.trusted-certificates", trusted.toString())));
    }

    @AfterEach
    void stopServers() {
        servers.forEach(server -> server.stop(0));
    }

    @Test
    void aClientShowsOurCertificateAndChecksTheHostName() throws Exception {
        int port = serve("server", MODERN);

        assertThat(get("localhost", port)).isEqualTo("CN=first");
        assertThatThrownBy(() -> get("127.0.0.1", port)).hasMessageContaining("No subject alternative names");
    }

    @Test
    void aClientTakesTls12OnlyWithASuiteOfAnnexC5() throws Exception {
        assertThat(get("localhost", serve("server", "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256")))
                .isEqualTo("CN=first");
        int weak = serve("server", "TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256");
        assertThatThrownBy(() -> get("localhost", weak)).isInstanceOf(IOException.class);
    }

    @Test
    void aClientThatIsKeptFollowsBothFiles() throws Exception {
        made.root("other");
        made.issue("elsewhere", "other", "subjectAltName=DNS:localhost");
        made.issue("second", "ca");
        int port = serve("elsewhere", MODERN);
        HttpClient kept = NodeTls.httpClient(tls.context()).build();
        assertThatThrownBy(() -> get(kept, "localhost", port)).hasMessageContaining("PKIX");

        replace(trusted, made.text("other.pem"));
        replace(store, Files.readString(made.store("second")));

        assertThat(get(kept, "localhost", port)).isEqualTo("CN=second");
    }

    @Test
    void aFileThatCannotBeUsedLeavesTheOldOne() throws Exception {
        int port = serve("server", MODERN);
        made.issue("second", "ca");
        String whole = Files.readString(made.store("second"));
        for (String bad : List.of(
                "", whole.substring(0, whole.length() - 40), made.text("first.key") + made.text("second.pem"))) {
            replace(store, bad);
            assertThat(get("localhost", port)).isEqualTo("CN=first");
        }
        replace(store, whole);
        made.root("other");
        replace(trusted, made.text("other.pem") + made.text("ca.pem").substring(0, 200));
        assertThat(get("localhost", port)).isEqualTo("CN=second");
        Files.delete(trusted);
        tls.refresh();
        tls.refresh();
        assertThat(get("localhost", port)).isEqualTo("CN=second");
    }

    @Test
    void aFileIsNotReadWhileItChanges() throws IOException {
        made.root("other");
        Files.writeString(trusted, made.text("other.pem"));
        tls.refresh();
        assertThat(tls.names(Pem.certificates(directory.resolve("first.pem")))).containsExactly("first");
        tls.refresh();
        assertThat(tls.names(Pem.certificates(directory.resolve("first.pem")))).isEmpty();
    }

    @Test
    void aClientsNamesAreThoseOfRfc5922() throws IOException {
        Path peer = made.issue("common", "ca", "subjectAltName=DNS:A.example,URI:sip:b.example,email:c@example.org");
        Path serverOnly = made.issue("web", "ca", "extendedKeyUsage=serverAuth");

        assertThat(tls.names(Pem.certificates(peer))).containsExactly("a.example", "b.example");
        assertThat(tls.names(Pem.certificates(serverOnly))).isEmpty();
        assertThat(tls.names(Pem.certificates(made.root("stranger")))).isEmpty();
    }

    @Test
    void javasOwnAuthoritiesVouchForServersAlone() {
        assertThat(TlsFiles.serverAuthorities(settings(Map.of()))).isNotEmpty();
        assertThat(TlsFiles.clientAuthorities(settings(Map.of()))).isEmpty();
    }

    private Settings settings(Map<String, String> more) {
        Map<String, String> values = new HashMap<>(more);
        values.putAll(Map.of("esrp.default-route", "sip:a@example.org", "tls.key-store", store.toString()));
        return Settings.of(values);
    }

    private void replace(Path file, String text) throws IOException {
        Files.move(Files.writeString(directory.resolve("draft"), text), file, StandardCopyOption.REPLACE_EXISTING);
        tls.refresh();
        tls.refresh();
    }

    /** It answers with the subject of the client's certificate. */
    private int serve(String name, String suite) throws IOException {
        SSLContext context = TlsFiles.context(
                List.of(TlsFiles.KeyAndChain.read(made.store(name), "")),
                TlsFiles.trust(Pem.certificates(directory.resolve("ca.pem"))));
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        servers.add(server);
        server.setHttpsConfigurator(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters connection) {
                SSLParameters parameters = new SSLParameters(new String[] {suite});
                parameters.setNeedClientAuth(true);
                connection.setSSLParameters(parameters);
            }
        });
        server.createContext("/", exchange -> {
            String subject = ((HttpsExchange) exchange)
                    .getSSLSession()
                    .getPeerPrincipal()
                    .getName();
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(subject.getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        return server.getAddress().getPort();
    }

    private String get(String host, int port) throws Exception {
        return get(NodeTls.httpClient(tls.context()).build(), host, port);
    }

    private static String get(HttpClient client, String host, int port) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("https://" + host + ":" + port + "/"))
                .timeout(Duration.ofSeconds(30))
                .build();
        return client.send(request, HttpResponse.BodyHandlers.ofString()).body();
    }
}
