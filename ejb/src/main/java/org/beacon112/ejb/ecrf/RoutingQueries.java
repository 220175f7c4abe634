package org.beacon112.ejb.ecrf;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.beacon112.ejb.ecrf.forest.LostClient;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.LostError;
import org.beacon112.protocol.lost.LostException;
import org.beacon112.protocol.lost.LostRequest.FindService;
import org.beacon112.protocol.lost.LostResponse;
import org.beacon112.protocol.lost.LostResponse.Errors;
import org.beacon112.protocol.lost.LostResponse.FindServiceResponse;
import org.beacon112.protocol.lost.LostResponse.Redirect;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.lost.ServedMapping;
import org.beacon112.protocol.lost.ServerNames;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** The rules of {@link Mappings}. */
final class RoutingQueries {
    private final LostClient client;
    private final String name;
    private final String parent;
    private final String remoteEcrf;

    RoutingQueries(Settings settings, LostClient client) {
        this.client = client;
        name = ServerNames.of(settings.get(Keys.DOMAIN));
        parent = settings.get(Keys.LOST_PARENT);
        remoteEcrf = settings.get(Keys.REMOTE_ECRF);
    }

    CompletableFuture<Optional<Mapping>> findService(
            Location location, ServiceUrn service, Duration deadline, Snapshot snapshot) {
        if (location.shape() == null && location.civic() == null) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        if (!remoteEcrf.isEmpty()) {
            return ask(remoteEcrf, FindService.of(location, service), deadline);
        }
        List<Boundary> found = new Lookup(snapshot, location).nearest(service, 1);
        Optional<Mapping> local =
                found.isEmpty() ? Optional.empty() : Optional.of(found.get(0).mapping());
        String next = local.isEmpty() ? parent : local.get().delegate().orElse("");
        return next.isEmpty()
                ? CompletableFuture.completedFuture(local)
                : ask(next, FindService.of(location, service).onward(List.of(name)), deadline);
    }

    /** A query holds a shape or an address, so a location with both may take two. */
    private CompletableFuture<Optional<Mapping>> ask(String server, FindService query, Duration deadline) {
        long began = System.nanoTime();
        Location location = query.location();
        return client.ask(server, query, true, deadline)
                .thenCompose(RoutingQueries::mapping)
                .thenCompose(found -> {
                    if (found.isPresent() || location.shape() == null || location.civic() == null) {
                        return CompletableFuture.completedFuture(found);
                    }
                    FindService civic =
                            FindService.of(new Location(null, location.civic(), null, null, null), query.service());
                    return ask(server, civic.onward(query.path()), deadline.minusNanos(System.nanoTime() - began));
                });
    }

    private static CompletableFuture<Optional<Mapping>> mapping(LostResponse response) {
        if (response instanceof Errors errors) {
            return errors.error().isNoMapping()
                    ? CompletableFuture.completedFuture(Optional.empty())
                    : failed(errors.error(), errors.error().element() + " from " + errors.source());
        }
        if (response instanceof Redirect redirect) {
            return failed(
                    LostError.SERVER_ERROR, "the address of the LoST server " + redirect.target() + " is not known");
        }
        Optional<Mapping> sip = ((FindServiceResponse) response)
                .mappings().stream()
                        .map(ServedMapping::mapping)
                        .filter(mapping -> mapping.uri().startsWith("sip:")
                                || mapping.uri().startsWith("sips:"))
                        .findFirst();
        return sip.isPresent()
                ? CompletableFuture.completedFuture(sip)
                : failed(LostError.SERVER_ERROR, "the mapping has no SIP URI");
    }

    /** Another server's own words stay out of the message: they may quote the location, and this may be logged. */
    private static CompletableFuture<Optional<Mapping>> failed(LostError error, String message) {
        return CompletableFuture.failedFuture(new LostException(error, message));
    }
}
