package org.beacon112.ejb.ecrf;

import java.time.Instant;
import java.util.List;

/** One version of a layer: the boundaries that were imported together. */
record Layer(String name, int version, Instant importedAt, String importedBy, List<Boundary> boundaries) {
    private static final String DEMO = "demo";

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
