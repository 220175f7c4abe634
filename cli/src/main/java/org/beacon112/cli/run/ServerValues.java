package org.beacon112.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.settings.Keys;
import org.beacon112.settings.PropertiesFile;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;
import org.beacon112.settings.TlsFiles;
import org.beacon112.settings.tls.ReloadingTls;

/** The files that an existing server reads, and the values with which the scripts in {@code bin} configure it. */
record ServerValues(DataDirectory directory, Settings settings, String databaseUrl) {
    /** What the servers' command languages would read as their own, even between quotes. */
    private static final Pattern UNQUOTABLE = Pattern.compile("[\"'`$\\\\\\p{Cntrl}]");

    /** Returns the file of {@code name=value} lines. */
    Path write() throws IOException {
        ServerBase.deleteTree(directory.server());
        Path folder = Files.createDirectories(directory.server().resolve("configuration"));
        Path effective = folder.resolve("beacon112.properties");
        DataDirectory.writePrivate(
                effective, PropertiesFile.format(settings.values()).getBytes(UTF_8));
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("data", directory.root());
        values.put("settings", effective);
        values.put("lock", directory.lock());
        values.put("credentials", settings.get(Keys.CREDENTIALS).orElseThrow());
        values.put("database_url", databaseUrl);
        values.put("http_address", settings.get(Keys.HTTP_ADDRESS).getHostAddress());
        values.put("http_port", settings.port(Keys.HTTP_PORT));
        values.put("https_port", settings.port(Keys.HTTPS_PORT));
        values.put("sip_port", settings.port(Keys.BORDER_SIP_PORT));
        values.put("tls13_suites", suites(false));
        values.put("tls12_suites", suites(true));
        try {
            values.putAll(writeStores(folder));
        } catch (GeneralSecurityException e) {
            throw new IOException("no key store could be made", e);
        }
        StringBuilder text = new StringBuilder();
        values.forEach((name, value) -> {
            if (UNQUOTABLE.matcher(value.toString()).find()) {
                throw new SettingsException("A server cannot be given a quote, a backslash or a dollar sign, and the "
                        + name.replace('_', ' ') + " holds one; in a URL, percent-encode it.");
            }
            text.append(name).append('=').append(value).append('\n');
        });
        Path file = folder.resolve("server.values");
        DataDirectory.writePrivate(file, text.toString().getBytes(UTF_8));
        return file;
    }

    private static String suites(boolean namingTheExchange) {
        return Stream.of(ReloadingTls.clientParameters().getCipherSuites())
                .filter(suite -> suite.contains("_WITH_") == namingTheExchange)
                .collect(Collectors.joining(","));
    }

    /** The settings may name PEM files, which the servers' listeners do not read. */
    private Map<String, Object> writeStores(Path folder) throws IOException, GeneralSecurityException {
        String password = Credentials.password();
        TlsFiles.KeyAndChain own = TlsFiles.keys(settings).get(0);
        KeyStore keys = emptyStore();
        keys.setKeyEntry(
                "beacon112", own.key(), password.toCharArray(), own.chain().toArray(X509Certificate[]::new));
        List<X509Certificate> authorities = TlsFiles.clientAuthorities(settings);
        KeyStore trust = emptyStore();
        for (X509Certificate authority : authorities) {
            trust.setCertificateEntry("trusted-" + trust.size(), authority);
        }
        return Map.of(
                "key_store",
                save(keys, folder.resolve("https-key.p12"), password),
                "trust_store",
                save(trust, folder.resolve("https-trust.p12"), password),
                "store_password",
                password,
                "want_certificates",
                !authorities.isEmpty());
    }

    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }

    private static Path save(KeyStore store, Path file, String password) throws IOException, GeneralSecurityException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        store.store(bytes, password.toCharArray());
        DataDirectory.writePrivate(file, bytes.toByteArray());
        return file;
    }
}
