package org.beacon112.ejb.stir;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.tls.Certificates;
import org.beacon112.protocol.stir.Party;
import org.beacon112.protocol.stir.Passport;
import org.beacon112.protocol.stir.Signalling;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsFiles;

/** A verifier with a clock to set and a repository of certificates in memory. It trusts the authority {@code root}. */
final class StirRig {
    static final String REPOSITORY = "https://certificates.example/";
    static final Party CALLER = new Party(true, "41790000001");
    static final Party EMERGENCY = new Party(true, "112");
    static final Signalling CALL = new Signalling(List.of(CALLER), List.of(EMERGENCY), null);
    static final Passport.Shaken SHAKEN = new Passport.Shaken("A", "one");

    final Certificates made;
    final List<String> fetched = new CopyOnWriteArrayList<>();
    final Map<String, String> values = new HashMap<>();
    volatile Instant now = Instant.now().plusSeconds(600);

    StirRig(Path directory) throws IOException {
        made = new Certificates(directory);
        values.put("esrp.default-route", "sip:a@example.org");
        values.put("stir.deadline", "10s");
        values.put("stir.trusted-roots", made.root("root").toString());
        made.issue("carrier", "root");
    }

    Verifier verifier() {
        Settings settings = Settings.of(values);
        Keyring keys = Keyring.read(settings);
        return new Verifier(
                settings, () -> keys, new SignerCertificates(this::fetch, () -> now), () -> now, Runnable::run);
    }

    String sign(String key) throws IOException {
        return sign(key, new Passport(CALLER, List.of(EMERGENCY), now.getEpochSecond(), SHAKEN));
    }

    String sign(String key, Passport passport) throws IOException {
        return passport.sign(TlsFiles.KeyAndChain.read(made.store(key), "").key(), REPOSITORY + key + ".pem");
    }

    private CompletableFuture<Fetcher.Fetched> fetch(String url) {
        fetched.add(url);
        if (url.contains("silent")) {
            return new CompletableFuture<>();
        }
        try {
            return completedFuture(new Fetcher.Fetched(
                    200, "", Files.readAllBytes(made.directory().resolve(url.substring(REPOSITORY.length())))));
        } catch (IOException e) {
            return completedFuture(new Fetcher.Fetched(404, "", new byte[0]));
        }
    }
}
