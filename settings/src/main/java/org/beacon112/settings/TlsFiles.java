package org.beacon112.settings;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/** Reads the key and the trusted certificates that the settings name. */
public final class TlsFiles {
    private TlsFiles() {}

    /** A private key with its certificate, and then those of the authorities above it. */
    public record KeyAndChain(PrivateKey key, List<X509Certificate> chain) {
        /** A PKCS #12 store, or a PEM file with key and chain. */
        public static KeyAndChain read(Path file, String password) {
            byte[] bytes = PropertiesFile.bytes(file);
            if (Pem.isPem(bytes)) {
                List<X509Certificate> chain = Pem.certificates(file);
                return new KeyAndChain(Pem.key(file, chain.get(0)), chain);
            }
            return entries(store(file, password), file, password).get(0);
        }

        public X509Certificate certificate() {
            return chain.get(0);
        }

        /** @throws SettingsException if the certificate has expired, or is not valid yet */
        public void requireValid() {
            try {
                certificate().checkValidity();
            } catch (GeneralSecurityException e) {
                throw new SettingsException("The new certificate is valid only from "
                        + certificate().getNotBefore().toInstant() + " to "
                        + certificate().getNotAfter().toInstant() + ".");
            }
        }
    }

    /**
     * The files as they are now.
     *
     * @throws SettingsException if a file is missing or cannot be used
     */
    public static SSLContext context(Settings settings) {
        return context(keys(settings), trust(serverAuthorities(settings)));
    }

    /** For a client that trusts the certificates in a PEM file, and no others. */
    public static SSLContext trusting(Path file) {
        return context(List.of(), trust(Pem.certificates(file)));
    }

    public static SSLContext context(List<KeyAndChain> keys, TrustManager trust) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keyManagers(keys), new TrustManager[] {trust}, null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new SettingsException("The key cannot be used: " + e.getMessage() + ".");
        }
    }

    /** Those of {@code tls.key-store}, which may hold one of each kind. */
    public static List<KeyAndChain> keys(Settings settings) {
        Path file = settings.get(Keys.TLS_KEY_STORE)
                .orElseThrow(() -> new SettingsException("The setting tls.key-store is missing."));
        String password = settings.get(Keys.TLS_KEY_STORE_PASSWORD);
        return Pem.isPem(PropertiesFile.bytes(file))
                ? List.of(KeyAndChain.read(file, password))
                : entries(store(file, password), file, password);
    }

    /** Never those that Java trusts: they would vouch for anyone on the Internet. */
    public static List<X509Certificate> clientAuthorities(Settings settings) {
        return Stream.of(Keys.TLS_TRUSTED, TlsKeys.OWN_AUTHORITY)
                .flatMap(key -> settings.get(key).stream())
                .flatMap(file -> Pem.certificates(file).stream())
                .toList();
    }

    public static List<X509Certificate> serverAuthorities(Settings settings) {
        List<X509Certificate> authorities = new ArrayList<>(clientAuthorities(settings));
        if (settings.get(Keys.TLS_TRUSTED).isEmpty()) {
            authorities.addAll(List.of(trust((KeyStore) null).getAcceptedIssuers()));
        }
        return authorities;
    }

    public static X509ExtendedTrustManager trust(List<X509Certificate> authorities) {
        try {
            KeyStore store = emptyStore();
            for (X509Certificate authority : authorities) {
                store.setCertificateEntry("trusted-" + store.size(), authority);
            }
            return trust(store);
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private static X509ExtendedTrustManager trust(@Nullable KeyStore authorities) {
        try {
            TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
            factory.init(authorities);
            return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static KeyManager[] keyManagers(List<KeyAndChain> keys) throws GeneralSecurityException, IOException {
        // The store never leaves memory; a key entry needs some password.
        char[] password = "memory".toCharArray();
        KeyStore store = emptyStore();
        for (KeyAndChain own : keys) {
            store.setKeyEntry(
                    "key-" + store.size(), own.key(), password, own.chain().toArray(X509Certificate[]::new));
        }
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, password);
        return factory.getKeyManagers();
    }

    /** JKS, since PKCS #12 would spend a tenth of a second on deriving keys. */
    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    private static KeyStore store(Path file, String password) {
        try {
            return KeyStore.getInstance(file.toFile(), password.toCharArray());
        } catch (KeyStoreException e) {
            throw new SettingsException(
                    "The key store " + file + " cannot be opened: it is empty, or neither PKCS #12 nor PEM.");
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw unopened(file, e);
        }
    }

    private static List<KeyAndChain> entries(KeyStore store, Path file, String password) {
        List<KeyAndChain> keys = new ArrayList<>();
        try {
            for (String alias : Collections.list(store.aliases())) {
                if (store.getKey(alias, password.toCharArray()) instanceof PrivateKey key
                        && store.getCertificate(alias) instanceof X509Certificate certificate) {
                    if (!Pem.belongs(key, certificate)) {
                        throw new SettingsException("The key in " + file + " does not belong to its certificate.");
                    }
                    keys.add(new KeyAndChain(
                            key,
                            Stream.of(store.getCertificateChain(alias))
                                    .map(X509Certificate.class::cast)
                                    .toList()));
                }
            }
        } catch (GeneralSecurityException e) {
            throw unopened(file, e);
        }
        if (keys.isEmpty()) {
            throw new SettingsException("The key store " + file + " holds no private key.");
        }
        return keys;
    }

    private static SettingsException unopened(Path file, Exception cause) {
        return new SettingsException("The key store " + file + " cannot be opened: "
                + requireNonNullElse(cause.getMessage(), "it ends too early") + ".");
    }
}
