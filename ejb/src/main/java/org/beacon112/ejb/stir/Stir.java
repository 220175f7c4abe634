package org.beacon112.ejb.stir;

import static java.util.concurrent.CompletableFuture.completedFuture;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.protocol.stir.IdentityHeader;
import org.beacon112.protocol.stir.Party;
import org.beacon112.protocol.stir.Passport;
import org.beacon112.protocol.stir.Reason;
import org.beacon112.protocol.stir.ServiceException;
import org.beacon112.protocol.stir.Signalling;
import org.beacon112.protocol.stir.Verification;
import org.beacon112.settings.Pem;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;
import org.beacon112.settings.tls.Watched;
import org.beacon112.settings.tls.Watcher;

/** The node's signing and verification service. Its key and roots follow their files without a restart. */
@ApplicationScoped
public class Stir {
    /** How long another server may take, whether or not a call still waits for it. */
    static final Duration PATIENCE = Duration.ofSeconds(4);

    /** About half a second of work. */
    private static final int MAX_WAITING = 256;

    private final Watcher watcher = new Watcher();
    private final ExecutorService arithmetic =
            new ThreadPoolExecutor(2, 2, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), task -> {
                Thread thread = new Thread(task, "stir");
                thread.setDaemon(true);
                return thread;
            });

    @Inject
    private Settings settings;

    @Inject
    private Fetcher fetcher;

    @Inject
    private NodeTls tls;

    private Verifier verifier;
    private Identities identities;

    @PostConstruct
    void start() {
        Watched<Keyring> keys = new Watched<>(
                "The key and roots for STIR",
                Stream.of(TlsKeys.STIR_KEY_STORE, TlsKeys.STIR_ROOTS)
                        .flatMap(key -> settings.get(key).stream())
                        .toList(),
                () -> Keyring.read(settings),
                next -> Optional.ofNullable(next.signer())
                        .filter(signer -> !signer().equals(Optional.of(signer)))
                        .ifPresent(signer -> signer.own().requireValid()));
        SignerCertificates certificates = new SignerCertificates(
                url -> fetcher.get(url, "application/pem-certificate-chain, application/pkix-cert, */*", PATIENCE),
                InstantSource.system());
        verifier = new Verifier(settings, keys::get, certificates, InstantSource.system(), arithmetic);
        identities = new Identities(
                verifier,
                settings.get(TlsKeys.STIR_SERVICE).isEmpty()
                        ? null
                        : new OutsideService(settings, tls.httpClient().build()));
        watcher.add(keys::refresh);
    }

    /** Makes the first call find the files read and the classes loaded. */
    void warmUp(@Observes Node.Restoring restoring) {
        arithmetic.execute(() -> signer().ifPresent(signer -> {
            Party nobody = new Party(true, "0");
            Signalling call = new Signalling(List.of(nobody), List.of(nobody), null);
            Passport trial = new Passport(nobody, call.to(), Instant.now().getEpochSecond(), new Passport.Base());
            verifier.verify(signer.sign(trial), call).join();
        }));
    }

    @PreDestroy
    void stop() {
        watcher.close();
        arithmetic.shutdown();
    }

    public Identities identities() {
        return identities;
    }

    /** For the API, which never passes a request on to another service. */
    public String sign(Passport passport) throws ServiceException {
        if (!verifier.isFresh(passport.iat())) {
            throw new ServiceException(
                    ServiceException.Kind.INVALID_PARAMETER,
                    "\"iat\" must be within "
                            + settings.get(TlsKeys.STIR_FRESHNESS).toSeconds() + " s of the present.");
        }
        return signer().orElseThrow(() -> new ServiceException(
                        ServiceException.Kind.INTERNAL, "This node has no key; set stir.key-store."))
                .sign(passport);
    }

    /** For the API too. It fails if the node has too many waiting. */
    public CompletableFuture<Verification> verify(String identity, Signalling call) {
        if (call.date() != null && !verifier.isFresh(call.date().getEpochSecond())) {
            return completedFuture(Verification.failed(Reason.STALE_DATE, "\"time\" is too far from the present."));
        }
        boolean ofPriority = IdentityHeader.extension(identity).equals("rph");
        return verifier.verify(identity, call)
                .thenApply(result -> ofPriority && result.hasPassed()
                        ? Verification.notMade(
                                "The PASSporT is valid, but vouches for a priority and not for a number.")
                        : result);
    }

    /** In PEM form. */
    public Optional<String> certificate(String fileName) {
        return signer().filter(signer -> signer.fileName().equals(fileName)).map(signer -> Pem.encode(signer.chain()));
    }

    private Optional<Signer> signer() {
        return Optional.ofNullable(verifier.keys().get().signer());
    }
}
