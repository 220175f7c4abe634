package org.beacon112.ejb.ecrf;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/** The live layers and their indexes at one moment. Immutable: a change makes a new one. */
final class Snapshot {
    static final Snapshot EMPTY = new Snapshot(List.of());

    /** An outline strays from its boundary by at most this share of the boundary's extent. */
    private static final double OUTLINE_TOLERANCE = 1.0 / 500;

    private final SortedMap<String, Layer> layers = new TreeMap<>();
    private final Map<ServiceUrn, BoundaryIndex> imported;
    private final Map<ServiceUrn, BoundaryIndex> fallback;
    private @Nullable List<Ecrf.Outline> outlines;

    Snapshot(Collection<Layer> layers) {
        layers.forEach(layer -> this.layers.put(layer.name(), layer));
        imported = index(layers().stream().filter(layer -> !layer.isFallback()));
        fallback = index(layers().stream().filter(Layer::isFallback));
    }

    Snapshot with(Layer layer) {
        return new Snapshot(Stream.concat(layers().stream(), Stream.of(layer)).toList());
    }

    Snapshot without(String name) {
        return new Snapshot(
                layers().stream().filter(layer -> !layer.name().equals(name)).toList());
    }

    Collection<Layer> layers() {
        return Collections.unmodifiableCollection(layers.values());
    }

    Optional<Layer> layer(String name) {
        return Optional.ofNullable(layers.get(name));
    }

    boolean offers(ServiceUrn service) {
        return imported.containsKey(service) || fallback.containsKey(service);
    }

    Optional<Mapping> findService(Location location, ServiceUrn service) {
        Shape shape = location.shape();
        if (shape == null) {
            return Optional.empty();
        }
        return find(imported.get(service), shape)
                .or(() -> find(fallback.get(service), shape))
                .map(Boundary::mapping);
    }

    synchronized List<Ecrf.Outline> outlines() {
        if (outlines == null) {
            outlines = layers().stream()
                    .flatMap(layer -> layer.boundaries().stream())
                    .filter(boundary -> !boundary.geometry().isEmpty())
                    .map(Snapshot::outline)
                    .toList();
        }
        return outlines;
    }

    private static Optional<Boundary> find(@Nullable BoundaryIndex index, Shape shape) {
        return index == null ? Optional.empty() : index.find(shape);
    }

    /** The tie-break: the smaller boundary, then the later import, then the earlier feature. */
    private static Map<ServiceUrn, BoundaryIndex> index(Stream<Layer> layers) {
        return layers.sorted(Comparator.comparing(Layer::importedAt).reversed())
                .flatMap(layer -> layer.boundaries().stream())
                .sorted(Comparator.comparingLong(boundary -> Math.round(boundary.squareMetres())))
                .collect(Collectors.groupingBy(
                        boundary -> boundary.mapping().service(),
                        Collectors.collectingAndThen(Collectors.toList(), BoundaryIndex::new)));
    }

    private static Ecrf.Outline outline(Boundary boundary) {
        double tolerance = boundary.geometry().getEnvelopeInternal().maxExtent() * OUTLINE_TOLERANCE;
        Mapping mapping = boundary.mapping();
        return new Ecrf.Outline(
                mapping.displayName(),
                mapping.service().toString(),
                mapping.uri(),
                TopologyPreservingSimplifier.simplify(boundary.geometry(), tolerance));
    }
}
