package org.beacon112.ejb.ecrf;

import java.time.Instant;
import java.util.List;
import org.beacon112.persistence.ecrf.StoredLayer;

/** One version of a layer: the boundaries and address points that were imported together. */
public record Layer(
        String name,
        int version,
        Instant importedAt,
        String importedBy,
        List<Boundary> boundaries,
        List<AddressPoint> addresses) {
    private static final String DEMO = "demo";

    public Layer {
        boundaries = List.copyOf(boundaries);
        addresses = List.copyOf(addresses);
    }

    public Layer(String name, int version, Instant importedAt, String importedBy, List<Boundary> boundaries) {
        this(name, version, importedAt, importedBy, boundaries, List.of());
    }

    static Layer of(StoredLayer stored) {
        List<Boundary> boundaries = stored.boundaries().stream()
                .map(boundary -> Boundary.of(stored, boundary))
                .toList();
        return new Layer(stored.name(), stored.version(), stored.importedAt(), stored.importedBy(), boundaries);
    }

    StoredLayer toStored() {
        return new StoredLayer(
                name,
                version,
                importedAt,
                importedBy,
                boundaries.stream().map(Boundary::toStored).toList());
    }

    /** Whether this layer answers only where no other does. */
    boolean isFallback() {
        return name.equals(DEMO);
    }

    LayerSummary summary() {
        List<String> services = boundaries.stream()
                .map(boundary -> boundary.mapping().service().toString())
                .distinct()
                .sorted()
                .toList();
        long vertices = boundaries.stream()
                .mapToLong(boundary -> boundary.geometry().getNumPoints())
                .sum();
        return new LayerSummary(name, version, importedAt, importedBy, boundaries.size(), vertices, services);
    }
}
