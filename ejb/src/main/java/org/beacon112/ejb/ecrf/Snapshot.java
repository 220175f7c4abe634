package org.beacon112.ejb.ecrf;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.ecrf.civic.AddressIndex;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/** The live layers and their indexes at one moment. Immutable: a change makes a new one. */
public final class Snapshot {
    static final Snapshot EMPTY = new Snapshot(List.of());

    /** An outline strays from its boundary by at most this share of the boundary's extent. */
    private static final double OUTLINE_TOLERANCE = 1.0 / 500;

    private final SortedMap<String, Layer> layers = new TreeMap<>();
    private final Map<ServiceUrn, List<Coverage>> coverages = new HashMap<>();
    private final IdentityHashMap<List<AddressPoint>, AddressIndex> addressIndexes = new IdentityHashMap<>();
    private final List<AddressIndex> addresses = new ArrayList<>();
    private final Regions regions;
    private @Nullable List<Ecrf.Outline> outlines;

    public Snapshot(Collection<Layer> layers) {
        this(layers, new IdentityHashMap<>());
    }

    /** Takes over the indexes of the address points that have not changed. */
    Snapshot(Collection<Layer> layers, Snapshot previous) {
        this(layers, previous.addressIndexes);
    }

    private Snapshot(Collection<Layer> all, IdentityHashMap<List<AddressPoint>, AddressIndex> known) {
        all.forEach(layer -> layers.put(layer.name(), layer));
        index(layers().stream().filter(layer -> !layer.isFallback()));
        index(layers().stream().filter(Layer::isFallback));
        for (Layer layer : layers()) {
            List<AddressPoint> points = layer.addresses();
            if (!points.isEmpty()) {
                AddressIndex index = Objects.requireNonNullElseGet(
                        known.get(points),
                        () -> new AddressIndex(points, AddressPoint::address, AddressPoint::position));
                addressIndexes.put(points, index);
                addresses.add(index);
            }
        }
        regions = new Regions(layers().stream().flatMap(layer -> layer.boundaries().stream()), this::coverages);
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

    /** Who serves that place for exactly that service. The URI may name another LoST server. */
    public Optional<Mapping> findService(Location location, ServiceUrn service) {
        List<Boundary> found = new Lookup(this, location).serving(service, 1);
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0).mapping());
    }

    /** Those that have boundaries, in alphabetical order. */
    List<ServiceUrn> services() {
        return coverages.keySet().stream()
                .sorted(Comparator.comparing(ServiceUrn::value))
                .toList();
    }

    /** The imported boundaries, then the demo's. The first that has an answer gives it. */
    List<Coverage> coverages(ServiceUrn service) {
        return coverages.getOrDefault(service, List.of());
    }

    List<AddressIndex> addresses() {
        return addresses;
    }

    Regions regions() {
        return regions;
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

    /** Of equals, the later import is preferred, then the earlier feature. */
    private void index(Stream<Layer> tier) {
        tier.sorted(Comparator.comparing(Layer::importedAt).reversed())
                .flatMap(layer -> layer.boundaries().stream())
                .collect(Collectors.groupingBy(boundary -> boundary.mapping().service()))
                .forEach((service, boundaries) -> coverages
                        .computeIfAbsent(service, key -> new ArrayList<>())
                        .add(Coverage.of(boundaries)));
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
