package org.beacon112.ejb.esrp;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.LostError;
import org.beacon112.protocol.lost.LostException;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.SipAddress;

/** Finds a destination for every request: by location, by the parent service, and last by the default route. */
final class Ladder {
    private static final Logger LOG = Logger.getLogger(Ladder.class.getName());

    private static final int MAX_LOCATIONS = 8;
    private static final int MAX_PARENTS = 3;

    /** The ECRF, in this node or elsewhere. It may answer with a parent service's mapping. */
    @FunctionalInterface
    interface Lookup {
        CompletableFuture<Optional<Mapping>> findService(Location location, ServiceUrn service, Duration deadline);
    }

    private record Query(Location location, ServiceUrn service) {}

    private final Lookup ecrf;
    private final UnaryOperator<String> destinationOf;
    private final String defaultRoute;
    private final Duration deadline;

    /**
     * @param destinationOf turns a local PSAP's URI into its id, and leaves other URIs as they are
     * @param deadline for all of one request's queries together
     */
    Ladder(Lookup ecrf, UnaryOperator<String> destinationOf, String defaultRoute, Duration deadline) {
        this.ecrf = ecrf;
        this.destinationOf = destinationOf;
        this.defaultRoute = destinationOf.apply(defaultRoute);
        this.deadline = deadline;
    }

    /** Never fails. Complete on return unless another server has to be asked. */
    CompletableFuture<Decision> decide(EmergencyRequest request) {
        if (request.locations().isEmpty()) {
            return completedFuture(byDefault(request, whyNoLocation(request)));
        }
        ServiceUrn service = request.serviceOrSos().withoutTest();
        List<ServiceUrn> services = withParents(service);
        List<Query> queries = new ArrayList<>();
        for (Location location :
                request.locations().stream().limit(MAX_LOCATIONS).toList()) {
            services.forEach(one -> queries.add(new Query(location, one)));
        }
        long end = System.nanoTime() + deadline.toNanos();
        return climb(request, queries, end, "No boundary of " + service + " holds the location.");
    }

    Decision byDefault(EmergencyRequest request, String reason) {
        return new Decision(
                defaultRoute, RoutingStep.DEFAULT_ROUTE, reason, request.place().orElse(null), null);
    }

    boolean isDefaultLocal() {
        return Decision.isLocal(defaultRoute);
    }

    boolean isDefault(String destination) {
        return destination.equals(defaultRoute);
    }

    /** @param reason for the default route, should none of these queries find a mapping */
    private CompletableFuture<Decision> climb(EmergencyRequest request, List<Query> queries, long end, String reason) {
        if (queries.isEmpty()) {
            return completedFuture(byDefault(request, reason));
        }
        Query query = queries.get(0);
        List<Query> rest = queries.subList(1, queries.size());
        return completedFuture(query)
                .thenCompose(next -> ecrf.findService(next.location(), next.service(), left(end)))
                .thenApply(found -> found.map(mapping -> decision(mapping, query.location(), request)))
                .thenCompose(found -> found.map(CompletableFuture::completedFuture)
                        .orElseGet(() -> climb(request, rest, end, reason)))
                .exceptionallyCompose(
                        failure -> climb(request, others(rest, query, end), end, failed(request, failure)));
    }

    /** Of a very deep URN, only the topmost parents are asked for. */
    private static List<ServiceUrn> withParents(ServiceUrn service) {
        List<ServiceUrn> services = new ArrayList<>();
        for (Optional<ServiceUrn> next = Optional.of(service);
                next.isPresent();
                next = next.get().parent()) {
            services.add(next.get());
        }
        services.subList(1, Math.max(1, services.size() - MAX_PARENTS)).clear();
        return services;
    }

    /** After a failure, only another location is worth a try, and only while there is time. */
    private static List<Query> others(List<Query> rest, Query failed, long end) {
        return rest.stream()
                .filter(query -> !query.location().equals(failed.location()) && end - System.nanoTime() > 0)
                .toList();
    }

    private static Duration left(long end) {
        return Duration.ofNanos(Math.max(1, end - System.nanoTime()));
    }

    private static String failed(EmergencyRequest request, Throwable failure) {
        if (failure.getCause() instanceof LostException lost) {
            return "The ECRF gave no answer: " + lost.getMessage() + ".";
        }
        LOG.severe("The ECRF failed for " + request.callId() + ": " + Failures.kind(failure));
        return "The ECRF failed on the location.";
    }

    private Decision decision(Mapping mapping, Location location, EmergencyRequest request) {
        if (SipAddress.parse(mapping.uri())
                .filter(address -> !address.host().isEmpty())
                .isEmpty()) {
            throw new CompletionException(new LostException(LostError.SERVER_ERROR, "the mapping has no SIP URI"));
        }
        ServiceUrn asked = request.serviceOrSos().withoutTest();
        boolean exact = asked.equals(mapping.service());
        String explanation = mapping.displayName() + " serves " + mapping.service() + " at this location"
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
