package org.beacon112.ejb.esrp;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;

/** Finds a destination for every request: by location, by the parent service, and last by the default route. */
final class Ladder {
    private static final Logger LOG = Logger.getLogger(Ladder.class.getName());

    private final BiFunction<Location, ServiceUrn, Optional<Mapping>> ecrf;
    private final UnaryOperator<String> destinationOf;
    private final String defaultRoute;

    /** @param destinationOf turns a local PSAP's URI into its id, and leaves other URIs as they are */
    Ladder(
            BiFunction<Location, ServiceUrn, Optional<Mapping>> ecrf,
            UnaryOperator<String> destinationOf,
            String defaultRoute) {
        this.ecrf = ecrf;
        this.destinationOf = destinationOf;
        this.defaultRoute = destinationOf.apply(defaultRoute);
    }

    Decision decide(EmergencyRequest request) {
        if (request.locations().isEmpty()) {
            return byDefault(request, whyNoLocation(request));
        }
        ServiceUrn service = request.serviceOrSos().withoutTest();
        String reason = "No boundary of " + service + " holds the location.";
        for (Location location : request.locations()) {
            try {
                Optional<Decision> found = byLocation(location, service, service);
                if (found.isPresent()) {
                    return found.get();
                }
            } catch (RuntimeException e) {
                LOG.severe("The ECRF failed for " + request.callId() + ": " + Failures.kind(e));
                reason = "The ECRF failed on the location.";
            }
        }
        return byDefault(request, reason);
    }

    Decision byDefault(EmergencyRequest request, String reason) {
        return new Decision(
                defaultRoute, RoutingStep.DEFAULT_ROUTE, reason, request.place().orElse(null), null);
    }

    boolean isDefault(String destination) {
        return destination.equals(defaultRoute);
    }

    private Optional<Decision> byLocation(Location location, ServiceUrn asked, ServiceUrn tried) {
        return ecrf.apply(location, tried)
                .map(mapping -> decision(mapping, location, asked, tried))
                .or(() -> tried.parent().flatMap(parent -> byLocation(location, asked, parent)));
    }

    private Decision decision(Mapping mapping, Location location, ServiceUrn asked, ServiceUrn tried) {
        boolean exact = asked.equals(tried);
        String explanation = mapping.displayName() + " serves " + tried + " at this location"
                + (exact ? "." : ", where no one serves " + asked + ".");
        return new Decision(
                destinationOf.apply(mapping.uri()),
                exact ? RoutingStep.LOCATION : RoutingStep.PARENT_SERVICE,
                explanation,
                location,
                mapping.sourceId());
    }

    private static String whyNoLocation(EmergencyRequest request) {
        return request.locationFault() == null
                ? "The request carried no location by value."
                : "The location could not be read: " + request.locationFault();
    }
}
