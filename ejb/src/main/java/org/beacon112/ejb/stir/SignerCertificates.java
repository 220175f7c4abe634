package org.beacon112.ejb.stir;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.beacon112.ejb.fetch.FetchException;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.settings.Pem;

/** What signers' URLs hold. Calls that need one at the same time share one fetch. */
final class SignerCertificates {
    private static final int MAX_URLS = 1000;
    private static final int MAX_BYTES = 32 * 1024;
    private static final Duration KEPT = Duration.ofHours(1);
    private static final Duration FAILURE_KEPT = Duration.ofSeconds(5);

    /** @param fault why the chain is empty */
    record Found(List<X509Certificate> chain, String fault) {}

    private final Function<String, CompletableFuture<Fetcher.Fetched>> fetch;
    private final AsyncCache<String, Found> cache;

    SignerCertificates(Function<String, CompletableFuture<Fetcher.Fetched>> fetch, InstantSource clock) {
        this.fetch = fetch;
        cache = Caffeine.newBuilder()
                .maximumSize(MAX_URLS)
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                .executor(Runnable::run)
                .expireAfter(Expiry.<String, Found>creating(
                        (url, found) -> found.chain().isEmpty() ? FAILURE_KEPT : KEPT))
                .buildAsync();
    }

    /** Never fails. */
    CompletableFuture<Found> at(String url) {
        return cache.get(
                url,
                (key, unused) -> fetch.apply(key)
                        .thenApply(SignerCertificates::read)
                        .exceptionally(failure -> none("The certificate cannot be fetched: "
                                + FetchException.of("its host", failure).getMessage() + ".")));
    }

    /** PEM as SHAKEN has it, or DER as RFC 8224 does. */
    private static Found read(Fetcher.Fetched answer) {
        if (answer.status() != 200) {
            return none("The certificate's URL answers " + answer.status() + ".");
        }
        if (answer.body().length > MAX_BYTES) {
            return none("The certificate's URL holds more than 32 kB.");
        }
        try {
            List<X509Certificate> chain = Pem.certificates(answer.body());
            return new Found(
                    chain.isEmpty()
                            ? List.of((X509Certificate) CertificateFactory.getInstance("X.509")
                                    .generateCertificate(new ByteArrayInputStream(answer.body())))
                            : chain,
                    "");
        } catch (CertificateException e) {
            return none("The certificate's URL holds no certificate.");
        }
    }

    private static Found none(String fault) {
        return new Found(List.of(), fault);
    }
}
