package org.beacon112.ejb.ecrf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;

/** The service boundaries of a snapshot as queriers get them (RFC 5222, 5.5 and 5.6), worked out on first use. */
final class Regions {
    /** Past either limit a mapping has no service boundary, which the RFC allows. */
    private static final int MAX_NEIGHBOURS = 1000;

    private static final int MAX_EXCLUDED = 32;
    /** Neighbours that share less merely touch. */
    private static final double MIN_SQUARE_METRES = 10;

    private record Id(String geometryKey, Mapping mapping) {}

    private final Function<ServiceUrn, List<Coverage>> coverages;
    private final Map<String, List<Boundary>> byGeometry = new HashMap<>();
    private final Map<String, CivicAddress> civic = new HashMap<>();
    private final Map<Id, Optional<Region>> effective = new ConcurrentHashMap<>();
    private final Map<String, Region> whole = new ConcurrentHashMap<>();

    Regions(Stream<Boundary> boundaries, Function<ServiceUrn, List<Coverage>> coverages) {
        this.coverages = coverages;
        boundaries.forEach(boundary -> {
            if (!boundary.geometry().isEmpty()) {
                byGeometry
                        .computeIfAbsent(boundary.geometryKey(), key -> new ArrayList<>(1))
                        .add(boundary);
            }
            if (boundary.civic() != null) {
                civic.put(ContentKeys.of(boundary.civic()), boundary.civic());
            }
        });
    }

    /** Where this boundary is the first answer for a point. */
    Optional<Region> effective(Boundary boundary) {
        return effective.computeIfAbsent(new Id(boundary.geometryKey(), boundary.mapping()), id -> cut(boundary));
    }

    Region whole(Boundary boundary) {
        return whole.computeIfAbsent(boundary.geometryKey(), key -> new Region(boundary, List.of()));
    }

    Optional<Region> geodetic(String key) {
        Stream<Boundary> candidates =
                byGeometry
                        .getOrDefault(key.substring(0, Math.min(key.length(), ContentKeys.LENGTH)), List.of())
                        .stream();
        return key.length() == ContentKeys.LENGTH
                ? candidates.findFirst().map(this::whole)
                : candidates
                        .flatMap(boundary -> effective(boundary).stream())
                        .filter(region -> region.key().equals(key))
                        .findFirst();
    }

    Optional<CivicAddress> civic(String key) {
        return Optional.ofNullable(civic.get(key));
    }

    private Optional<Region> cut(Boundary boundary) {
        List<Boundary> preferred = coverages.apply(boundary.mapping().service()).stream()
                .flatMap(
                        coverage -> coverage.geodetic().near(boundary.geometry().getEnvelopeInternal()).stream())
                .takeWhile(other -> !other.mapping().equals(boundary.mapping()))
                .toList();
        if (preferred.size() > MAX_NEIGHBOURS) {
            return Optional.empty();
        }
        List<Boundary> excluded = preferred.stream()
                .filter(other -> boundary.area().overlap(other.area()) > MIN_SQUARE_METRES)
                .limit(MAX_EXCLUDED + 1)
                .toList();
        if (excluded.size() > MAX_EXCLUDED) {
            return Optional.empty();
        }
        return Optional.of(excluded.isEmpty() ? whole(boundary) : new Region(boundary, excluded));
    }
}
