package org.beacon112.ejb.ecrf;

import java.time.Instant;
import java.util.List;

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

    /** Whether this layer answers only where no other does. */
    boolean isFallback() {
        return name.equals(DEMO);
    }
}
