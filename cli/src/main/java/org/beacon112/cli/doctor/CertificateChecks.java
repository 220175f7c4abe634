package org.beacon112.cli.doctor;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.beacon112.cli.run.DataDirectory;
import org.beacon112.settings.CallLogKeys;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Pem;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;
import org.beacon112.settings.StirFiles;
import org.beacon112.settings.TlsFiles;
import org.beacon112.settings.TlsKeys;
import org.beacon112.settings.tls.CertificateNames;

/** Whether the keys open, and how long their certificates and the trusted ones last. */
final class CertificateChecks {
    private static final String RENEW = "Replace the file; a running node takes the new one by itself.";

    private final Settings settings;
    private final Instant now;
    private final boolean own;

    CertificateChecks(DataDirectory directory, Settings declared, Instant now) throws IOException {
        this.now = now;
        Path tls = directory.tls();
        own = declared.get(Keys.TLS_KEY_STORE).isEmpty()
                && Stream.of("certificate.pem", "ca.pem").map(tls::resolve).allMatch(Files::exists);
        settings = own
                ? declared.with(Keys.TLS_KEY_STORE, tls.resolve("key-store.p12").toString())
                        .with(
                                Keys.TLS_KEY_STORE_PASSWORD,
                                Files.readString(tls.resolve("key-store.password"))
                                        .strip())
                        .with(TlsKeys.OWN_AUTHORITY, tls.resolve("ca.pem").toString())
                : declared;
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        if (settings.get(Keys.TLS_KEY_STORE).isEmpty()) {
            findings.add(Finding.ok("beacon run will make a key, and a CA of the node's own."));
        }
        findings.addAll(read(
                Keys.TLS_KEY_STORE,
                file -> TlsFiles.keys(settings).stream()
                        .flatMap(key -> Stream.concat(dates(key, file), names(key.certificate()).stream()))));
        findings.addAll(read(
                TlsKeys.STIR_KEY_STORE,
                file -> dates(requireNonNull(StirFiles.read(settings).own()), file)));
        for (Key<Optional<Path>> trust : List.of(Keys.TLS_TRUSTED, TlsKeys.OWN_AUTHORITY, TlsKeys.STIR_ROOTS)) {
            findings.addAll(read(trust, this::authorities));
        }
        return findings;
    }

    /** With the node's key and trust, as far as they can be read. */
    SSLContext clientContext() {
        List<TlsFiles.KeyAndChain> keys = List.of();
        List<X509Certificate> authorities = List.of();
        try {
            authorities = TlsFiles.serverAuthorities(settings);
            keys = TlsFiles.keys(settings);
        } catch (SettingsException e) {
            // It is among the findings, or there is no key yet.
        }
        return TlsFiles.context(keys, TlsFiles.trust(authorities));
    }

    private List<Finding> read(Key<Optional<Path>> key, Function<Path, Stream<Finding>> check) {
        try {
            return settings.get(key).stream().flatMap(check).toList();
        } catch (SettingsException e) {
            return List.of(Finding.fault(e, "Check " + key.name() + "; docs/tls.md has the forms."));
        }
    }

    /** The key's own certificate, and those above it that are not well. */
    private Stream<Finding> dates(TlsFiles.KeyAndChain key, Path file) {
        String remedy = own && file.endsWith("key-store.p12")
                ? "Delete certificate.pem beside it and restart, to have a new one made."
                : RENEW;
        return Stream.concat(
                Stream.of(dates(key.certificate(), file, remedy)),
                key.chain().stream()
                        .skip(1)
                        .map(link -> dates(link, file, RENEW))
                        .filter(finding -> finding.grade() != Finding.Grade.OK));
    }

    private Finding dates(X509Certificate certificate, Path file, String remedy) {
        String subject = certificate.getSubjectX500Principal() + " in " + file;
        Instant start = certificate.getNotBefore().toInstant();
        Instant end = certificate.getNotAfter().toInstant();
        if (now.isBefore(start)) {
            return Finding.fault(subject + " is valid only from " + start + ".", "Check this machine's clock.");
        }
        if (now.isAfter(end)) {
            return Finding.fault(subject + " expired at " + end + ".", remedy);
        }
        return now.plus(settings.get(CallLogKeys.CERTIFICATE_WARNING)).isAfter(end)
                ? Finding.warning(subject + " expires at " + end + ".", remedy)
                : Finding.ok(subject + " is valid until " + end + ".");
    }

    /** One that has run out among several may be of no use to anyone. */
    private Stream<Finding> authorities(Path file) {
        List<Finding> all = Pem.certificates(file).stream()
                .map(authority -> dates(authority, file, RENEW))
                .toList();
        List<Finding> unwell =
                all.stream().filter(one -> one.grade() != Finding.Grade.OK).toList();
        if (unwell.isEmpty()) {
            return Stream.of(Finding.ok("The authorities in " + file + " are valid."));
        }
        return unwell.size() == all.size()
                ? unwell.stream()
                : unwell.stream().map(one -> Finding.warning(one.text(), one.remedy()));
    }

    private Optional<Finding> names(X509Certificate certificate) {
        String host = settings.get(Keys.BORDER_PUBLIC_ADDRESS)
                .replaceAll(":\\d+$|[\\[\\]]", "")
                .toLowerCase(Locale.ROOT);
        Set<String> names = CertificateNames.of(certificate);
        if (host.isEmpty() || names.contains(host) || names.contains(host.replaceFirst("^[^.]+", "*"))) {
            return Optional.empty();
        }
        return Optional.of(Finding.warning(
                "The node's certificate is for " + names + ", but border.public-address is " + host + ".",
                "Callers that check the name will refuse it. Get a certificate with that name."));
    }
}
