package org.beacon112.ejb.ecrf;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.lost.LocationValidation;
import org.beacon112.protocol.lost.LostError;
import org.beacon112.protocol.lost.LostException;
import org.beacon112.protocol.lost.LostRequest;
import org.beacon112.protocol.lost.LostRequest.FindService;
import org.beacon112.protocol.lost.LostRequest.GetServiceBoundary;
import org.beacon112.protocol.lost.LostRequest.ListServices;
import org.beacon112.protocol.lost.LostRequest.ListServicesByLocation;
import org.beacon112.protocol.lost.LostResponse;
import org.beacon112.protocol.lost.LostResponse.Errors;
import org.beacon112.protocol.lost.LostResponse.FindServiceResponse;
import org.beacon112.protocol.lost.LostResponse.GetServiceBoundaryResponse;
import org.beacon112.protocol.lost.LostResponse.ListServicesByLocationResponse;
import org.beacon112.protocol.lost.LostResponse.ListServicesResponse;
import org.beacon112.protocol.lost.LostResponse.Redirect;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.lost.ServedMapping;
import org.beacon112.protocol.lost.ServerNames;
import org.beacon112.protocol.lost.ServiceBoundary;
import org.beacon112.protocol.lost.Warning;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/** What this server's own layers say to one query (TS 103 479, 6.4). A place that is another server's gives a redirect. */
final class LocalAnswers {
    private static final int MAX_SERVICES = 256;

    private final String name;
    private final Snapshot snapshot;
    private final Querier querier;
    private final Instant expires;
    private long vertices;

    LocalAnswers(String name, Snapshot snapshot, Querier querier, Instant expires) {
        this.name = name;
        this.snapshot = snapshot;
        this.querier = querier;
        this.expires = expires;
    }

    LostResponse answer(LostRequest request) {
        if (request instanceof FindService query) {
            return findService(query);
        }
        if (request instanceof ListServicesByLocation query) {
            return listServicesByLocation(query);
        }
        if (request instanceof ListServices query) {
            return listServices(query);
        }
        return getServiceBoundary(((GetServiceBoundary) request).key());
    }

    /** The answer for a place that nobody is known to serve (RFC 5222, 13.2). */
    FindServiceResponse byDefault(FindService query, Mapping mapping, String cause) {
        return new FindServiceResponse(
                List.of(new ServedMapping(mapping, name, expires, null)),
                query.validateLocation() ? new Lookup(snapshot, query.location()).validation(List.of()) : null,
                List.of(new Warning(name, Warning.Kind.DEFAULT_MAPPING_RETURNED, cause)),
                path(query.path()),
                query.locationId());
    }

    private LostResponse findService(FindService query) {
        Lookup lookup = new Lookup(snapshot, query.location());
        List<Boundary> found = lookup.nearest(query.service(), querier.maxMappings());
        if (found.isEmpty()) {
            return nobodyServes(query.service());
        }
        Mapping best = found.get(0).mapping();
        if (best.delegate().isPresent()) {
            return new Redirect(name, best.delegate().get());
        }
        List<ServedMapping> mappings = new ArrayList<>();
        Set<String> uris = new HashSet<>();
        for (Boundary boundary : found) {
            if (boundary.mapping().delegate().isEmpty()
                    && uris.add(boundary.mapping().uri())) {
                ServiceBoundary extent = query.location().shape() == null
                        ? civic(boundary, lookup, query.byValue())
                        : geodetic(boundary, mappings.isEmpty(), query.byValue());
                mappings.add(new ServedMapping(boundary.mapping(), name, expires, extent));
            }
        }
        List<Warning> warnings = best.service().equals(query.service())
                ? List.of()
                : List.of(new Warning(
                        name, Warning.Kind.SERVICE_SUBSTITUTION, best.service() + " stands in for " + query.service()));
        LocationValidation validation =
                query.validateLocation() && query.location().shape() == null
                        ? lookup.validation(lookup.confirmedBy(found.get(0)))
                        : null;
        return new FindServiceResponse(mappings, validation, warnings, path(query.path()), query.locationId());
    }

    /** None where address points led to an area: a boundary has the profile of the query (RFC 5222, 12.1, rule 9). */
    private @Nullable ServiceBoundary civic(Boundary boundary, Lookup lookup, boolean byValue) {
        CivicAddress civic = boundary.civic();
        if (civic == null || lookup.confirmedBy(boundary).isEmpty()) {
            return null;
        }
        return byValue ? new ServiceBoundary.Civic(civic) : new ServiceBoundary.Reference(name, ContentKeys.of(civic));
    }

    private @Nullable ServiceBoundary geodetic(Boundary boundary, boolean first, boolean byValue) {
        if (boundary.geometry().isEmpty() || boundary.geometry().getNumPoints() > querier.maxVertices()) {
            return null;
        }
        Region region = first
                ? snapshot.regions().effective(boundary).orElse(null)
                : snapshot.regions().whole(boundary);
        if (region == null || region.vertices() > querier.maxVertices()) {
            return null;
        }
        vertices += region.vertices();
        return byValue && vertices <= querier.maxVertices()
                ? region.value()
                : new ServiceBoundary.Reference(name, region.key());
    }

    private LostResponse getServiceBoundary(String key) {
        Optional<Region> region = snapshot.regions().geodetic(key);
        if (region.isPresent() && region.get().vertices() > querier.maxVertices()) {
            return error(
                    LostError.FORBIDDEN,
                    "the boundary has more than the limit of " + querier.maxVertices() + " vertices");
        }
        return region.<ServiceBoundary.Value>map(Region::value)
                .or(() -> snapshot.regions().civic(key).map(ServiceBoundary.Civic::new))
                .<LostResponse>map(value -> new GetServiceBoundaryResponse(value, List.of(name)))
                .orElseGet(() -> error(LostError.NOT_FOUND, "no live boundary has that key: ask findService again"));
    }

    private LostResponse listServices(ListServices query) {
        ServiceUrn parent = query.service();
        List<ServiceUrn> services = children(parent, snapshot.services().stream());
        return services.isEmpty() && parent != null && !isKnown(parent)
                ? nobodyServes(parent)
                : new ListServicesResponse(services, path(query.path()));
    }

    private LostResponse listServicesByLocation(ListServicesByLocation query) {
        Lookup lookup = new Lookup(snapshot, query.location());
        ServiceUrn parent = query.service();
        List<Boundary> serving = new ArrayList<>(parent == null ? List.of() : lookup.nearest(parent, 1));
        snapshot.services().stream()
                .filter(service -> childOf(parent, service).isPresent())
                .limit(MAX_SERVICES)
                .forEach(service -> serving.addAll(lookup.serving(service, 1)));
        List<Mapping> mappings = serving.stream().map(Boundary::mapping).toList();
        if (mappings.isEmpty()) {
            return parent == null
                    ? error(LostError.NOT_FOUND, "no boundary holds that location")
                    : nobodyServes(parent);
        }
        if (mappings.stream().allMatch(mapping -> mapping.delegate().isPresent())) {
            return new Redirect(name, mappings.get(0).delegate().orElseThrow());
        }
        return new ListServicesByLocationResponse(
                children(parent, mappings.stream().map(Mapping::service)), path(query.path()), query.locationId());
    }

    private static List<ServiceUrn> children(@Nullable ServiceUrn parent, Stream<ServiceUrn> services) {
        return services.flatMap(service -> childOf(parent, service).stream())
                .distinct()
                .sorted(Comparator.comparing(ServiceUrn::value))
                .toList();
    }

    /** The service, or that ancestor of it, which is an immediate child of the parent; with none, a top-level one. */
    private static Optional<ServiceUrn> childOf(@Nullable ServiceUrn parent, ServiceUrn service) {
        Optional<ServiceUrn> above = service.parent();
        return above.equals(Optional.ofNullable(parent))
                ? Optional.of(service)
                : above.flatMap(next -> childOf(parent, next));
    }

    private Errors nobodyServes(ServiceUrn service) {
        return isKnown(service)
                ? error(LostError.NOT_FOUND, "no boundary for " + service + " holds that location")
                : error(LostError.SERVICE_NOT_IMPLEMENTED, "no layer has boundaries for " + service);
    }

    private boolean isKnown(ServiceUrn service) {
        return service.isEmergency()
                || !snapshot.coverages(service).isEmpty()
                || Lookup.substitute(service).filter(this::isKnown).isPresent();
    }

    private Errors error(LostError error, String message) {
        return Errors.of(name, new LostException(error, message));
    }

    private List<String> path(List<String> before) {
        return ServerNames.append(before, name);
    }
}
