package org.beacon112.ejb.lis;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.beacon112.ejb.ecrf.Mappings;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.protocol.held.HeldResponse;
import org.beacon112.protocol.held.Presence;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Where an emergency call from a place should go (RFC 7840), as the ECRF has it. */
final class RoutingInformation {
    private static final int MAX_LOCATIONS = 4;

    private final Mappings.Finder ecrf;
    private final Settings settings;

    RoutingInformation(Mappings.Finder ecrf, Settings settings) {
        this.ecrf = ecrf;
        this.settings = settings;
    }

    /** Never fails. Empty if no service is asked for, or the node knows not even a default route. */
    CompletableFuture<Optional<HeldResponse.Routing>> of(Presence presence, @Nullable ServiceUrn asked) {
        if (asked == null) {
            return completedFuture(Optional.empty());
        }
        ServiceUrn service = asked.isEmergency() ? asked : ServiceUrn.SOS;
        Deadline deadline = Deadline.in(settings.get(Keys.LOOKUP_DEADLINE));
        CompletableFuture<Optional<Mapping>> found = completedFuture(Optional.empty());
        for (Location location :
                presence.locations().stream().limit(MAX_LOCATIONS).toList()) {
            found = found.thenCompose(mapping -> mapping.isPresent()
                    ? completedFuture(mapping)
                    : ecrf.findService(location, service, deadline.left()).exceptionally(failure -> Optional.empty()));
        }
        return found.thenApply(mapping -> mapping.map(one -> new HeldResponse.Routing(one.service(), one.uri(), false))
                .or(this::defaultRoute));
    }

    private Optional<HeldResponse.Routing> defaultRoute() {
        return Stream.of(settings.get(Keys.DEFAULT_MAPPING), settings.get(Keys.DEFAULT_ROUTE))
                .filter(route -> !route.isEmpty())
                .map(route -> route.contains(":") ? route : "sip:" + route + "@" + settings.get(Keys.DOMAIN))
                .map(uri -> new HeldResponse.Routing(ServiceUrn.SOS, uri, true))
                .findFirst();
    }
}
