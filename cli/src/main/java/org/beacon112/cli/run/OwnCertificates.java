package org.beacon112.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Pem;
import org.beacon112.settings.Settings;
import org.beacon112.settings.StirFiles;
import org.beacon112.settings.TlsFiles;
import org.beacon112.settings.TlsFiles.KeyAndChain;
import org.beacon112.settings.TlsKeys;
import org.beacon112.settings.tls.CertificateNames;

/**
 * Makes what is missing of the node's own CA, its key and its users' certificates, unless the settings name a key
 * store. Of each pair of files the certificate is written last, so it shows that the rest is whole.
 */
record OwnCertificates(Path directory) {
    static Settings provide(Settings settings, DataDirectory data) throws IOException {
        OwnCertificates own = new OwnCertificates(data.tls());
        Settings complete = settings.get(Keys.TLS_KEY_STORE).isEmpty() ? own.withTls(settings) : settings;
        if (settings.get(Keys.TRUST_LOOPBACK)
                && settings.get(TlsKeys.STIR_KEY_STORE).isEmpty()) {
            complete = own.withDemoStirKey(complete);
        }
        TlsFiles.context(complete);
        StirFiles.read(complete);
        return complete;
    }

    private Settings withTls(Settings settings) throws IOException {
        Files.createDirectories(directory);
        boolean newAuthority = !Files.exists(file("ca.pem"));
        if (newAuthority) {
            makeAuthority();
        }
        if (!Files.exists(file("certificate.pem"))) {
            makeNodeKey(settings);
        }
        Settings complete = settings.with(
                        Keys.TLS_KEY_STORE, file("key-store.p12").toString())
                .with(
                        Keys.TLS_KEY_STORE_PASSWORD,
                        Files.readString(file("key-store.password")).strip())
                .with(TlsKeys.OWN_AUTHORITY, file("ca.pem").toString());
        for (String user : List.of("provider", "psap")) {
            String name = TlsKeys.ownName(complete, user).orElseThrow();
            Path certificate = file(user + ".pem");
            if (newAuthority || !Files.exists(certificate) || !isFor(name, certificate)) {
                KeyAndChain client = Issuer.client(authority(), name);
                Files.deleteIfExists(certificate);
                write(user + ".key", Pem.encode(client.key()));
                write(user + ".pem", Pem.encode(List.of(client.certificate())));
            }
        }
        return complete;
    }

    /** A node certificate that is older than the CA stays, since clients may trust just it; ca.pem holds it too. */
    private void makeAuthority() throws IOException {
        KeyAndChain authority = Issuer.authority();
        List<X509Certificate> trusted = new ArrayList<>(authority.chain());
        if (Files.exists(file("certificate.pem"))) {
            trusted.add(Pem.certificates(file("certificate.pem")).get(0));
        }
        write("ca.key", Pem.encode(authority.key()));
        write("ca.pem", Pem.encode(trusted));
    }

    private KeyAndChain authority() {
        X509Certificate certificate = Pem.certificates(file("ca.pem")).get(0);
        return new KeyAndChain(Pem.key(file("ca.key"), certificate), List.of(certificate));
    }

    private void makeNodeKey(Settings settings) throws IOException {
        KeyAndChain node = Issuer.node(authority(), names(settings));
        String password = Credentials.password();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry(
                    "beacon112",
                    node.key(),
                    password.toCharArray(),
                    node.chain().toArray(X509Certificate[]::new));
            store.store(bytes, password.toCharArray());
        } catch (GeneralSecurityException e) {
            throw new IOException("no key store could be made", e);
        }
        write("key-store.password", password);
        DataDirectory.writePrivate(file("key-store.p12"), bytes.toByteArray());
        write("certificate.pem", Pem.encode(node.chain()));
    }

    private Settings withDemoStirKey(Settings settings) throws IOException {
        if (!Files.exists(file("stir.pem"))) {
            Files.createDirectories(directory);
            KeyAndChain demo = Issuer.stir();
            write("stir.pem", Pem.encode(demo.chain()) + Pem.encode(demo.key()));
        }
        return settings.with(TlsKeys.STIR_KEY_STORE, file("stir.pem").toString());
    }

    private static boolean isFor(String name, Path certificate) {
        return CertificateNames.of(Pem.certificates(certificate).get(0)).contains(name);
    }

    private static List<String> names(Settings settings) {
        Stream<String> addresses = Stream.of(Keys.BORDER_ADDRESS, Keys.INNER_ADDRESS, Keys.HTTP_ADDRESS)
                .map(settings::get)
                .filter(address -> !address.isAnyLocalAddress())
                .map(address -> address.getHostAddress().replaceFirst("%.*", ""));
        String publicHost = settings.get(Keys.BORDER_PUBLIC_ADDRESS).replaceAll(":\\d+$|[\\[\\]]", "");
        return Stream.concat(Stream.of(settings.get(Keys.DOMAIN), publicHost, "localhost", "127.0.0.1"), addresses)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    private Path file(String name) {
        return directory.resolve(name);
    }

    private void write(String name, String text) throws IOException {
        DataDirectory.writePrivate(file(name), text.getBytes(UTF_8));
    }
}
