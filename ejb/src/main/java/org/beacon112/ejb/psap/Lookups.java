package org.beacon112.ejb.psap;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.beacon112.ejb.lis.Located;
import org.beacon112.ejb.lis.Locator;

/** Where the PSAP asks for what a request only names. No method blocks. */
interface Lookups {
    CompletableFuture<Located> byReference(String uri);

    CompletableFuture<Located> byIdentity(List<String> uris);

    Locator.Watch watch(List<String> uris, Consumer<Located> listener);

    /** Fails for any status but 2xx. */
    CompletableFuture<byte[]> fetch(String url);
}
