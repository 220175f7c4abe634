package org.beacon112.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Reads the key and the trusted certificates that the settings name. */
public final class TlsFiles {
    private static final Pattern CERTIFICATE = Pattern.compile("-----BEGIN CERTIFICATE-----([^-]*)-----END");

    private TlsFiles() {}

    /** @throws SettingsException if a file is missing or cannot be used */
    public static SSLContext context(Settings settings) {
        Path file = settings.get(Keys.TLS_KEY_STORE)
                .orElseThrow(() -> new SettingsException("The setting tls.key-store is missing."));
        char[] password = settings.get(Keys.TLS_KEY_STORE_PASSWORD).toCharArray();
        try {
            KeyStore store = KeyStore.getInstance(file.toFile(), password);
            if (!holdsKey(store)) {
                throw new SettingsException("The key store " + file + " holds no private key.");
            }
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password);
            return context(
                    keys,
                    settings.get(Keys.TLS_TRUSTED).map(TlsFiles::certificates).orElse(null));
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new SettingsException("The key store " + file + " cannot be opened: " + e.getMessage() + ".");
        }
    }

    /** For a client that trusts the certificates in a PEM file, and no others. */
    public static SSLContext trusting(Path file) {
        try {
            return context(null, certificates(file));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static SSLContext context(@Nullable KeyManagerFactory keys, @Nullable KeyStore trusted)
            throws GeneralSecurityException {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(trusted);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys == null ? null : keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    /** RFC 7468. The file may be in any encoding, and hold any text around its certificates. */
    private static KeyStore certificates(Path file) {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            CertificateFactory x509 = CertificateFactory.getInstance("X.509");
            // PEM is ASCII, to which UTF-16 adds only zero bytes.
            Matcher pem = CERTIFICATE.matcher(new String(PropertiesFile.bytes(file), ISO_8859_1).replace("\0", ""));
            while (pem.find()) {
                byte[] der = Base64.getMimeDecoder().decode(pem.group(1));
                store.setCertificateEntry(
                        "trusted-" + store.size(), x509.generateCertificate(new ByteArrayInputStream(der)));
            }
            if (store.size() == 0) {
                throw new SettingsException("The file " + file + " holds no certificate in PEM form.");
            }
            return store;
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new SettingsException("The file " + file + " holds a damaged certificate.");
        }
    }

    private static boolean holdsKey(KeyStore store) throws GeneralSecurityException {
        for (String alias : Collections.list(store.aliases())) {
            if (store.isKeyEntry(alias)) {
                return true;
            }
        }
        return false;
    }
}
