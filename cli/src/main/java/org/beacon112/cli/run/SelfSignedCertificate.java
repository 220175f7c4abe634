package org.beacon112.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;
import org.beacon112.settings.TlsFiles;

/** Makes a key and a certificate with the JDK's keytool, unless the settings name a key store. */
final class SelfSignedCertificate {
    private static final String ALIAS = "beacon112";

    private SelfSignedCertificate() {}

    static Settings provide(Settings settings, DataDirectory directory) throws IOException {
        Settings complete = settings;
        if (settings.get(Keys.TLS_KEY_STORE).isEmpty()) {
            Path store = directory.tls().resolve("key-store.p12");
            Path password = directory.tls().resolve("key-store.password");
            Path certificate = directory.tls().resolve("certificate.pem");
            // The certificate is written last, so it shows that the rest is whole.
            if (!Files.exists(certificate)) {
                make(settings, store, password, certificate);
            }
            complete = settings.with(Keys.TLS_KEY_STORE, store.toString())
                    .with(
                            Keys.TLS_KEY_STORE_PASSWORD,
                            Files.readString(password).strip());
        }
        TlsFiles.context(complete);
        return complete;
    }

    private static void make(Settings settings, Path store, Path passwordFile, Path certificate) throws IOException {
        Files.createDirectories(store.getParent());
        Files.deleteIfExists(store);
        String password = Credentials.password();
        DataDirectory.writePrivate(passwordFile, password.getBytes(UTF_8));
        String domain = settings.get(Keys.DOMAIN);
        keytool(List.of(
                "-genkeypair",
                "-keyalg",
                "EC",
                "-groupname",
                "secp256r1",
                "-validity",
                "3650",
                "-alias",
                ALIAS,
                "-dname",
                "CN=" + domain,
                "-ext",
                "SAN=" + names(settings),
                "-storetype",
                "PKCS12",
                "-keystore",
                store.toString(),
                "-storepass:file",
                passwordFile.toString()));
        Files.setPosixFilePermissions(store, PosixFilePermissions.fromString("rw-------"));
        try {
            byte[] encoded = KeyStore.getInstance(store.toFile(), password.toCharArray())
                    .getCertificate(ALIAS)
                    .getEncoded();
            String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(encoded);
            Files.writeString(certificate, "-----BEGIN CERTIFICATE-----\n" + lines + "\n-----END CERTIFICATE-----\n");
        } catch (GeneralSecurityException e) {
            throw new IOException("keytool's key store cannot be read", e);
        }
    }

    private static String names(Settings settings) {
        String domain = settings.get(Keys.DOMAIN);
        Stream<String> addresses = Stream.of(Keys.BORDER_ADDRESS, Keys.INNER_ADDRESS, Keys.HTTP_ADDRESS)
                .map(settings::get)
                .filter(address -> !address.isAnyLocalAddress())
                .map(address -> "ip:" + address.getHostAddress());
        String own = (Network.literal(domain).isPresent() ? "ip:" : "dns:") + domain;
        return Stream.concat(Stream.of(own, "dns:localhost", "ip:127.0.0.1"), addresses)
                .distinct()
                .collect(Collectors.joining(","));
    }

    private static void keytool(List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(arguments);
        command.add(
                0, Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new SettingsException(
                    "No certificate could be made: " + output.strip().replaceAll("\\s+", " "));
        }
    }
}
