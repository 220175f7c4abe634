package org.beacon112.settings;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Collections;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Reads the key and the trusted certificates that the settings name. */
public final class TlsFiles {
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
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(
                    settings.get(Keys.TLS_TRUSTED).map(TlsFiles::certificates).orElse(null));
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
            return context;
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new SettingsException("The key store " + file + " cannot be opened: " + e.getMessage() + ".");
        }
    }

    /** The certificates of a PEM file, as a trust store. */
    public static KeyStore certificates(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("trusted-" + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw new SettingsException("The file " + file + " holds no certificate.");
            }
            return store;
        } catch (NoSuchFileException e) {
            throw new SettingsException("The file " + file + " does not exist.");
        } catch (IOException | GeneralSecurityException e) {
            throw new SettingsException("The certificates in " + file + " cannot be read: " + e.getMessage() + ".");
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
