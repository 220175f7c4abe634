package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.beacon112.ejb.lis.Located;
import org.beacon112.ejb.lis.Locator;
import org.beacon112.protocol.location.Location;

/** A LIS and a web server that answer at once with what the test has put in. */
final class FakeLookups implements Lookups {
    final List<Consumer<Located>> watchers = new ArrayList<>();
    final Map<String, String> documents = new HashMap<>();
    List<Location> known = List.of();
    boolean outside;
    int questions;

    /** As an update at this node's LIS. */
    void push(Location... locations) {
        known = List.of(locations);
        List.copyOf(watchers).forEach(watcher -> watcher.accept(new Located(known, new byte[0], false)));
    }

    @Override
    public CompletableFuture<Located> byReference(String uri) {
        return fetch(uri).thenApply(document -> new Located(known, document, outside));
    }

    @Override
    public CompletableFuture<Located> byIdentity(List<String> uris) {
        questions++;
        return completedFuture(new Located(known, new byte[0], outside));
    }

    @Override
    public Locator.Watch watch(List<String> uris, Consumer<Located> listener) {
        watchers.add(listener);
        return () -> watchers.remove(listener);
    }

    @Override
    public CompletableFuture<byte[]> fetch(String url) {
        return documents.containsKey(url)
                ? completedFuture(documents.get(url).getBytes(UTF_8))
                : CompletableFuture.failedFuture(new IOException("the host is not listed"));
    }
}
