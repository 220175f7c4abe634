package org.beacon112.ejb.fetch;

import org.beacon112.ejb.tls.NodeTls;

import jakarta.enterprise.context.ApplicationScoped;
import org.beacon112.settings.Settings;

import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;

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
