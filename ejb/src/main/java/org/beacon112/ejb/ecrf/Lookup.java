package org.beacon112.ejb.ecrf;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.ejb.ecrf.civic.CivicIndex;
import org.beacon112.ejb.ecrf.civic.Geocoding;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.LocationValidation;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/** One location put to one snapshot. It keeps what questions about several services share. Not thread-safe. */
final class Lookup {
    private final Snapshot snapshot;
    private final @Nullable Footprint footprint;
    private final @Nullable CivicAddress address;
    private @Nullable Geocoding geocoding;

    Lookup(Snapshot snapshot, Location location) {
        this.snapshot = snapshot;
        footprint = location.shape() == null ? null : new Footprint(location.shape());
        address = location.civic();
    }

    /** The boundaries for exactly that service, the best first. A shape counts before an address. */
    List<Boundary> serving(ServiceUrn service, int limit) {
        for (Coverage coverage : snapshot.coverages(service)) {
            List<Boundary> found =
                    footprint == null ? List.of() : coverage.geodetic().find(footprint, limit);
            if (found.isEmpty() && address != null) {
                found = byAddress(coverage, address, limit);
            }
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /** The boundaries for that service, or else for the nearest one that can stand in for it. */
    List<Boundary> nearest(ServiceUrn service, int limit) {
        List<Boundary> found = serving(service, limit);
        if (!found.isEmpty()) {
            return found;
        }
        return substitute(service).map(other -> nearest(other, limit)).orElse(List.of());
    }

    /** For a test the real service; for any other its parent. */
    static Optional<ServiceUrn> substitute(ServiceUrn service) {
        ServiceUrn real = service.withoutTest();
        return real.equals(service) ? service.parent() : Optional.of(real);
    }

    /** The elements of the address that the civic part of this boundary confirms. */
    List<String> confirmedBy(Boundary boundary) {
        return address == null || boundary.civic() == null
                ? List.of()
                : CivicIndex.confirmed(boundary.civic(), address);
    }

    /** Null for a location without an address. */
    @Nullable
    LocationValidation validation(List<String> confirmed) {
        return address == null ? null : geocoding(address).validation(confirmed);
    }

    /** A civic boundary of a locality or street; then the areas, by address points; then a region or country. */
    private List<Boundary> byAddress(Coverage coverage, CivicAddress civic, int limit) {
        CivicIndex.Matches<Boundary> matches = coverage.civic().find(civic);
        List<Boundary> found = matches.local();
        if (found.isEmpty()
                && (matches.regional().isEmpty() || !geocoding(civic).isDoubtful())) {
            BoundaryIndex areas = coverage.geodetic();
            found = geocoding(civic)
                    .representative(position -> destination(areas.covering(position, 1)))
                    .map(position -> areas.covering(position, limit))
                    .orElse(List.of());
        }
        return Stream.concat(found.stream(), matches.regional().stream())
                .limit(limit)
                .toList();
    }

    private static String destination(List<Boundary> found) {
        return found.isEmpty() ? "" : found.get(0).mapping().uri();
    }

    private Geocoding geocoding(CivicAddress civic) {
        if (geocoding == null) {
            geocoding = new Geocoding(civic, snapshot.addresses());
        }
        return geocoding;
    }
}
