package org.beacon112.ejb.pemea;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.beacon112.ejb.fetch.FetchException;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.persistence.pemea.StoredRoom;
import org.beacon112.protocol.pemea.Invitation;

/** Our requests to an application provider. A future fails with a cause that a call taker can be shown. */
record ProviderCalls(Fetcher fetcher) {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final int ATTEMPTS = 3;

    /** TS 103 756, 4.2.3. */
    CompletableFuture<Void> tellSupport(StoredRoom.Provider provider) {
        return provider.supportUri() == null || provider.supportSent()
                ? completedFuture(null)
                : post(
                        provider.supportUri(),
                        "application/xml; charset=utf-8",
                        provider.support().getBytes(UTF_8),
                        1);
    }

    /** TS 103 756, 6.1.2. */
    CompletableFuture<Void> invoke(StoredRoom.Provider provider, Invitation invitation) {
        return provider.imUri() == null
                ? CompletableFuture.failedFuture(
                        new FetchException("the provider offers no chat at a host that may be called"))
                : post(provider.imUri(), "application/json", invitation.json(), 1);
    }

    /** A refusal is final; silence and a server's error are not. */
    @SuppressWarnings("FutureReturnValueIgnored") // the last stage unwraps the inner future
    private CompletableFuture<Void> post(String url, String type, byte[] body, int attempt) {
        return fetcher.post(url, type, body, TIMEOUT)
                .handle((answer, failure) -> {
                    if (failure == null && answer.status() / 100 == 2) {
                        return CompletableFuture.<Void>completedFuture(null);
                    }
                    if (attempt == ATTEMPTS || (failure == null && answer.status() < 500)) {
                        return CompletableFuture.<Void>failedFuture(
                                failure == null
                                        ? new FetchException("the provider answered with HTTP " + answer.status())
                                        : failure);
                    }
                    return CompletableFuture.runAsync(
                                    () -> {},
                                    CompletableFuture.delayedExecutor(PAUSE.toMillis(), TimeUnit.MILLISECONDS))
                            .thenCompose(paused -> post(url, type, body, attempt + 1));
                })
                .thenCompose(Function.identity());
    }
}
