package org.beacon112.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.cert.X509Certificate;
import java.util.Map;
import java.util.Set;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Pem;
import org.beacon112.settings.Settings;
import org.beacon112.settings.StirFiles;
import org.beacon112.settings.TlsFiles;
import org.beacon112.settings.tls.ReloadingTls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnCertificatesTest {
    private static final Settings DEMO =
            Settings.of(Map.of("esrp.default-route", "sip:a@example.org", "trust-loopback", "true"));

    @TempDir
    Path data;

    @Test
    void theDemosAuthorityVouchesForTheNodeAndItsTwoUsers() throws Exception {
        Settings settings = provide(DEMO);

        run("openssl verify -x509_strict -purpose sslserver -verify_ip 127.0.0.1 -CAfile ca.pem certificate.pem");
        run("openssl verify -x509_strict -purpose sslclient -CAfile ca.pem certificate.pem psap.pem provider.pem");
        assertThat(names(settings, "psap")).containsExactly("psap.beacon112.example");
        assertThat(Files.getPosixFilePermissions(file("ca.key")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));

        String before = Files.readString(file("psap.pem"));
        provide(DEMO);
        assertThat(file("psap.pem")).hasContent(before);
        assertThat(names(provide(DEMO.with(Keys.DOMAIN, "Other.example")), "psap"))
                .containsExactly("psap.other.example");
    }

    @Test
    void aSelfSignedKeyFromBeforeTheAuthorityStays() throws Exception {
        Files.createDirectories(file(""));
        Files.writeString(file("key-store.password"), "password");
        String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool")
                + " -alias beacon112 -keystore key-store.p12 -storepass password ";
        run(keytool + "-genkeypair -keyalg EC -dname CN=beacon112.example -ext SAN=ip:127.0.0.1");
        run(keytool + "-exportcert -rfc -file certificate.pem");
        X509Certificate old = Pem.certificates(file("certificate.pem")).get(0);

        Settings settings = provide(DEMO);

        assertThat(TlsFiles.keys(settings).get(0).chain()).containsExactly(old);
        assertThat(Pem.certificates(file("certificate.pem"))).containsExactly(old);
        run("openssl verify -CAfile ca.pem certificate.pem psap.pem");
        assertThat(names(settings, "provider")).containsExactly("provider.beacon112.example");
    }

    @Test
    void onlyTheDemoSignsWithADemoKey() throws IOException {
        assertThat(StirFiles.read(provide(DEMO)).own()).isNotNull();
        assertThat(StirFiles.read(provide(DEMO.with(Keys.BORDER_ADDRESS, "192.0.2.1")))
                        .own())
                .isNull();
    }

    private Settings provide(Settings settings) throws IOException {
        return OwnCertificates.provide(settings, new DataDirectory(data));
    }

    private Set<String> names(Settings settings, String user) {
        return new ReloadingTls("The certificates", settings).names(Pem.certificates(file(user + ".pem")));
    }

    private Path file(String name) {
        return data.resolve("tls").resolve(name);
    }

    private void run(String command) throws Exception {
        Path output = data.resolve("output");
        Process process = new ProcessBuilder(command.split(" "))
                .directory(file("").toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        assertThat(process.waitFor()).as(Files.readString(output)).isZero();
    }
}
