package org.beacon112.ejb.directory;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Pem;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;
import org.beacon112.settings.StirFiles;
import org.beacon112.settings.TlsFiles;
import org.beacon112.settings.TlsKeys;

/** The certificates in the files that the settings name. */
@ApplicationScoped
public class Certificates {
    /** How long before its end a certificate calls for attention. */
    private static final Duration WARNING = Duration.ofDays(30);

    /** Opening a PKCS #12 file takes a tenth of a second. */
    private static final Duration REMEMBERED = Duration.ofSeconds(10);

    public enum Use {
        TLS,
        TLS_AUTHORITY,
        OWN_AUTHORITY,
        STIR,
        STIR_AUTHORITY
    }

    public enum State {
        VALID,
        EXPIRING,
        EXPIRED,
        NOT_YET_VALID
    }

    /** @param setting the one that names its file */
    public record Listed(Use use, String setting, X509Certificate certificate) {
        public Instant expiry() {
            return certificate.getNotAfter().toInstant();
        }

        public State state(Instant now) {
            if (now.isAfter(expiry())) {
                return State.EXPIRED;
            }
            if (now.isBefore(certificate.getNotBefore().toInstant())) {
                return State.NOT_YET_VALID;
            }
            return now.plus(WARNING).isAfter(expiry()) ? State.EXPIRING : State.VALID;
        }

        public String subject() {
            return certificate.getSubjectX500Principal().toString();
        }
    }

    /**
     * @param certificates the first to expire first
     * @param faults a sentence for each file that cannot be read now
     */
    public record Survey(List<Listed> certificates, List<String> faults, Instant at) {}

    @Inject
    private Settings settings;

    private Survey last = new Survey(List.of(), List.of(), Instant.EPOCH);

    /** May read files, so not for an event loop. */
    public synchronized Survey survey() {
        if (Duration.between(last.at(), Instant.now()).abs().compareTo(REMEMBERED) > 0) {
            last = survey(settings);
        }
        return last;
    }

    private static Survey survey(Settings settings) {
        List<Listed> found = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (Use use : Use.values()) {
            Key<Optional<Path>> key = setting(use);
            try {
                settings.get(key).stream()
                        .flatMap(file -> read(settings, use, file))
                        .forEach(certificate -> found.add(new Listed(use, key.name(), certificate)));
            } catch (SettingsException e) {
                faults.add(String.valueOf(e.getMessage()));
            }
        }
        found.sort(Comparator.comparing(Listed::expiry));
        return new Survey(List.copyOf(found), List.copyOf(faults), Instant.now());
    }

    private static Key<Optional<Path>> setting(Use use) {
        return switch (use) {
            case TLS -> Keys.TLS_KEY_STORE;
            case TLS_AUTHORITY -> Keys.TLS_TRUSTED;
            case OWN_AUTHORITY -> TlsKeys.OWN_AUTHORITY;
            case STIR -> TlsKeys.STIR_KEY_STORE;
            case STIR_AUTHORITY -> TlsKeys.STIR_ROOTS;
        };
    }

    /** A root counts where it is trusted, not where a chain carries it along. */
    private static Stream<X509Certificate> withoutRoot(TlsFiles.KeyAndChain key) {
        return key.chain().stream()
                .filter(link -> link.equals(key.certificate())
                        || !link.getSubjectX500Principal().equals(link.getIssuerX500Principal()));
    }

    private static Stream<X509Certificate> read(Settings settings, Use use, Path file) {
        return switch (use) {
            case TLS -> TlsFiles.keys(settings).stream().flatMap(Certificates::withoutRoot);
            case STIR -> Stream.ofNullable(StirFiles.read(settings).own()).flatMap(Certificates::withoutRoot);
            case TLS_AUTHORITY, OWN_AUTHORITY, STIR_AUTHORITY -> Pem.certificates(file).stream();
        };
    }
}
