package org.beacon112.ejb.fetch;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.settings.Settings;

/** Lets any bean inject the node's {@link Fetcher}. */
@ApplicationScoped
class Fetchers {
    @Produces
    @jakarta.inject.Singleton
    Fetcher fetcher(Settings settings, NodeTls tls) {
        return new Fetcher(settings, tls.httpClient());
    }

    void close(@Disposes Fetcher fetcher) {
        fetcher.close();
    }
}
