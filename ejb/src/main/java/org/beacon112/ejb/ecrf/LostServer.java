package org.beacon112.ejb.ecrf;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import org.beacon112.ejb.ecrf.forest.Forest;
import org.beacon112.settings.Settings;

/** The ECRF as other elements reach it (TS 103 479, 6.4). */
@ApplicationScoped
public class LostServer {
    @Inject
    private Settings settings;

    @Inject
    private LiveLayers layers;

    @Inject
    private Forest forest;

    private LostQueries queries;

    @PostConstruct
    void start() {
        queries = new LostQueries(settings, forest.client(), InstantSource.system());
    }

    /** A LoST answer or LoST errors, whatever the request holds. Complete on return unless the query recurses. */
    public CompletableFuture<byte[]> answer(byte[] request, Querier querier) {
        return queries.answer(request, querier, layers);
    }
}
