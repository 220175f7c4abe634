package org.beacon112.it.harness;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.beacon112.settings.Pem;
import org.beacon112.settings.PropertiesFile;
import org.beacon112.settings.TlsFiles;

/** One node's data directory and ports, and the address at which its HTTP routes are called. */
public record Instance(Path data, int offset, String host) {
    public static final int BORDER = 5060;
    public static final int BORDER_TLS = 5061;
    public static final int BORDER_WS = 5062;
    public static final int BORDER_WSS = 5063;
    public static final int INNER = 5070;
    public static final int INNER_TLS = 5071;
    public static final int HTTP = 8080;
    public static final int HTTPS = 8443;
    /** Where the shared server sends its DNS queries. Nothing listens there unless a test does. */
    public static final int DNS = 5053;

    public static final int MANAGEMENT = 8090;

    private static final AtomicInteger NEXT_OFFSET = new AtomicInteger(10_000);

    public Instance(Path data, int offset) {
        this(data, offset, "127.0.0.1");
    }

    /** A directory that does not exist yet, and ports that are free. */
    public static Instance fresh(String name) {
        int offset = IntStream.generate(() -> NEXT_OFFSET.addAndGet(100))
                .limit(80)
                .filter(Instance::isFree)
                .findFirst()
                .orElseThrow();
        return new Instance(Checkout.scratch(name).resolve("data"), offset);
    }

    public int port(int base) {
        return base + offset;
    }

    public URI url(String path) {
        return URI.create("http://" + host + ":" + port(HTTP) + path);
    }

    public String password(String user) {
        return requireNonNull(
                PropertiesFile.read(data.resolve("credentials.properties")).get(user), user);
    }

    public Api as(String user) {
        return new Api(this, Map.of()).withBasic(user, password(user));
    }

    /** With the console's cookie in place of the password. */
    public Api signIn(String user) {
        String body = "{\"user\": \"" + user + "\", \"password\": \"" + password(user) + "\"}";
        String cookie = anonymous()
                .post("/api/v1/session", body)
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow();
        assertThat(cookie).contains("HttpOnly", "SameSite=Strict");
        return anonymous().with("Cookie", cookie.substring(0, cookie.indexOf(';')));
    }

    public Api anonymous() {
        return new Api(this, Map.of());
    }

    /** Trusts this node's certificate. */
    public SSLContext tls() {
        return TlsFiles.trusting(data.resolve("tls/certificate.pem"));
    }

    /** The same, and shows the certificate that the node has made for {@code provider} or {@code psap}. */
    public SSLContext tls(String user) {
        return tls(data.resolve("tls/" + user + ".pem"), data.resolve("tls/" + user + ".key"));
    }

    public SSLContext tls(Path certificate, Path key) {
        List<X509Certificate> chain = Pem.certificates(certificate);
        return TlsFiles.context(
                List.of(new TlsFiles.KeyAndChain(Pem.key(key, chain.get(0)), chain)),
                TlsFiles.trust(Pem.certificates(data.resolve("tls/ca.pem"))));
    }

    public String log() throws IOException {
        return Files.readString(data.resolve("log/server.log"));
    }

    private static boolean isFree(int offset) {
        for (int base :
                List.of(BORDER, BORDER_TLS, BORDER_WS, BORDER_WSS, INNER, INNER_TLS, HTTP, HTTPS, DNS, MANAGEMENT)) {
            try {
                new ServerSocket(base + offset, 1, InetAddress.getLoopbackAddress()).close();
                new DatagramSocket(base + offset, InetAddress.getLoopbackAddress()).close();
            } catch (IOException e) {
                return false;
            }
        }
        return true;
    }
}
