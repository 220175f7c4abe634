package org.beacon112.ejb.ecrf;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.beacon112.ejb.ecrf.forest.Forest;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.settings.Settings;

/** Who serves a place, wherever that is known: in this node's layers, elsewhere in the forest, or at a remote ECRF. */
@ApplicationScoped
public class Mappings {
    public static final Duration DEADLINE = Duration.ofSeconds(1);

    @Inject
    private Settings settings;

    @Inject
    private LiveLayers layers;

    @Inject
    private Forest forest;

    private RoutingQueries queries;

    @PostConstruct
    void start() {
        queries = new RoutingQueries(settings, forest.client());
    }

    public CompletableFuture<Optional<Mapping>> findService(Location location, ServiceUrn service) {
        return findService(location, service, DEADLINE);
    }

    /**
     * The mapping for that service, or for the nearest one that stands in for it: {@link Mapping#service} tells which.
     * Never blocks. The result is complete on return where the layers or the cache answer; otherwise it completes on a
     * thread that is not the container's.
     *
     * @param deadline for all name look-ups, queries and redirects together
     * @return empty if nobody serves the place; failed with a {@link org.beacon112.protocol.lost.LostException} if a
     *     server is unknown, too slow, refuses, or sends something else than LoST
     */
    public CompletableFuture<Optional<Mapping>> findService(Location location, ServiceUrn service, Duration deadline) {
        try {
            return queries.findService(location, service, deadline, layers.snapshot());
        } catch (RuntimeException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    /** {@link #findService} as it would answer if that version of a layer went live now. Indexes it first. */
    public Finder with(Layer draft) {
        List<Layer> all = new ArrayList<>(layers.layers());
        all.removeIf(layer -> layer.name().equals(draft.name()));
        all.add(new Layer(
                draft.name(),
                draft.version(),
                Instant.now(),
                draft.importedBy(),
                draft.boundaries(),
                draft.addresses()));
        Snapshot snapshot = new Snapshot(all, layers.snapshot());
        return (location, service, deadline) -> queries.findService(location, service, deadline, snapshot);
    }

    /** By this node's layers alone, whoever else would be asked. */
    public Finder local() {
        return (location, service, deadline) ->
                CompletableFuture.completedFuture(layers.snapshot().findService(location, service));
    }

    /** Some ECRF. It may answer with a parent service's mapping. */
    @FunctionalInterface
    public interface Finder {
        CompletableFuture<Optional<Mapping>> findService(Location location, ServiceUrn service, Duration deadline);
    }
}
