package org.beacon112.ejb.psap;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.lis.Located;
import org.beacon112.ejb.lis.Locator;

/** Asks this node's locator and fetcher. */
record NodeLookups(Locator locator, Fetcher fetcher) implements Lookups {
    private static final String READER = "psap";
    private static final Duration DEADLINE = Duration.ofSeconds(5);

    @Override
    public CompletableFuture<Located> byReference(String uri) {
        return locator.byReference(uri, READER, DEADLINE);
    }

    @Override
    public CompletableFuture<Located> byIdentity(List<String> uris) {
        return locator.byIdentity(uris, READER, DEADLINE);
    }

    @Override
    public Locator.Watch watch(List<String> uris, Consumer<Located> listener) {
        return locator.watch(uris, READER, listener);
    }

    @Override
    public CompletableFuture<byte[]> fetch(String url) {
        // Our own LIS would ask for a password.
        if (locator.expiry(url).isPresent()) {
            return byReference(url).thenApply(Located::document);
        }
        return fetcher.get(url, "*/*", DEADLINE)
                .thenCompose(answer -> answer.status() / 100 == 2
                        ? completedFuture(answer.body())
                        : CompletableFuture.failedFuture(new IOException("the server answered " + answer.status())));
    }
}
