package org.beacon112.ejb.ecrf.forest;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import org.beacon112.ejb.overview.Upstreams;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.settings.Settings;

/** Holds the node's one client for other LoST servers, and with it their connections and the cache. */
@ApplicationScoped
public class Forest {
    @Inject
    private Settings settings;

    @Inject
    private NodeTls tls;

    @Inject
    private Upstreams upstreams;

    private LostClient client;

    @PostConstruct
    void start() {
        client = new LostClient(settings, InstantSource.system(), tls.httpClient(), upstreams);
    }

    @PreDestroy
    void stop() {
        client.close();
    }

    public LostClient client() {
        return client;
    }
}
