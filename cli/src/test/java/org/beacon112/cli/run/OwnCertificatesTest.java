package org.beacon112.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.cert.X509Certificate;
import java.util.List;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(strings = {"rsa:2048", "ec -pkeyopt ec_paramgen_curve:P-256"})
    void anOperatorsPemKeyIsReadAsPeopleSaveIt(String kind) throws Exception {
        Files.createDirectories(file(""));
        run("openssl req -x509 -nodes -subj /CN=own -keyout own.key -out own.pem -newkey " + kind);
        run("openssl pkey -in own.key -traditional -out older.key");
        run("openssl pkey -in own.key -traditional -aes128 -passout pass:secret -out locked.key");
        String certificate = Files.readString(file("own.pem"));
        Settings own = DEMO.with(Keys.TLS_KEY_STORE, file("store").toString());

        for (String key : List.of("own.key", "older.key")) {
            String text = "\uFEFFRenewed in May\n" + Files.readString(file(key)) + certificate;
            for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
                Files.writeString(file("store"), text.replace("\n", "\r\n"), charset);
                assertThat(TlsFiles.keys(provide(own)).get(0).chain()).isEqualTo(Pem.certificates(file("own.pem")));
            }
        }
        assertThat(file("ca.pem")).doesNotExist();
        Files.writeString(file("store"), Files.readString(file("locked.key")) + certificate);
        assertThatThrownBy(() -> provide(own)).hasMessageContaining("holds no unencrypted");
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
