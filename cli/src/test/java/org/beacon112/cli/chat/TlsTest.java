package org.beacon112.cli.chat;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.beacon112.protocol.lmpe.MessageType.START;
import static org.beacon112.protocol.lmpe.MessageType.STOP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.beacon112.cli.chat.app.ScriptedPsap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsTest {
    private static final String PASSWORD = "for-this-test";

    @TempDir
    Path folder;

    @Test
    void chatsWithATrustedServer() throws Exception {
        try (ScriptedPsap psap = psapNamed("ip:127.0.0.1")) {
            Run run = new Run(psap, "/quit", "--transport=tls", "--ca=" + folder.resolve("ca.pem"));
            assertThat(psap.startChat().header("Via").get(0)).startsWith("SIP/2.0/TLS ");
            psap.expect(STOP).ok();
            assertThat(run.exitCode()).isZero();

            assertRefused(psap, new Run(psap, "", "--transport=tls"), "is not from a trusted authority.");
        }
    }

    @Test
    void refusesATrustedCertificateForAnotherHost() throws Exception {
        try (ScriptedPsap psap = psapNamed("dns:other.example")) {
            Run run = new Run(psap, "", "--transport=tls", "--ca=" + folder.resolve("ca.pem"));
            assertRefused(psap, run, "its certificate is not valid for this host.");
        }
    }

    private static void assertRefused(ScriptedPsap psap, Run run, String cause) throws Exception {
        psap.accept();
        assertThatThrownBy(() -> psap.expect(START)).isInstanceOf(IOException.class);
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).last().asString().endsWith(cause);
    }

    /** Also writes its certificate to ca.pem, as Windows would save it. */
    private ScriptedPsap psapNamed(String name) throws Exception {
        Path file = folder.resolve("keys.p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process generating = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=" + name,
                        "-keystore",
                        file.toString(),
                        "-storepass",
                        PASSWORD)
                .start();
        assertThat(generating.waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        String base64 = Base64.getMimeEncoder()
                .encodeToString(keys.getCertificate("mykey").getEncoded());
        Files.writeString(
                folder.resolve("ca.pem"),
                "Test CA\r\n-----BEGIN CERTIFICATE-----\r\n" + base64 + "\r\n-----END CERTIFICATE-----",
                UTF_16);
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(keys, PASSWORD.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(managers.getKeyManagers(), null, null);
        return new ScriptedPsap(context.getServerSocketFactory());
    }
}
