package org.beacon112.sip.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

final class Certificates {
    /** Has and trusts a certificate for the name localhost, which is not valid for 127.0.0.1. */
    static final SSLContext LOCALHOST = selfSigned();

    private Certificates() {}

    private static SSLContext selfSigned() {
        try {
            Path store = Files.createTempDirectory("sip").resolve("test.p12");
            String keytool =
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
            Process process = new ProcessBuilder(
                            keytool,
                            "-genkeypair",
                            "-keyalg",
                            "EC",
                            "-dname",
                            "CN=localhost",
                            "-ext",
                            "san=dns:localhost",
                            "-storepass",
                            "password",
                            "-keystore",
                            store.toString())
                    .start();
            assertThat(process.waitFor()).isZero();
            KeyStore keys = KeyStore.getInstance(store.toFile(), "password".toCharArray());
            Files.delete(store);
            Files.delete(store.getParent());
            KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
            own.init(keys, "password".toCharArray());
            TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
            trusted.init(keys);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
            return context;
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }
}
