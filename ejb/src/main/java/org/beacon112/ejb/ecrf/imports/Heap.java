package org.beacon112.ejb.ecrf.imports;

import java.util.Collection;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.persistence.ecrf.LayerVersion;
import org.locationtech.jts.geom.Geometry;

/**
 * Keeps an import from taking the memory that calls need. The figures are the bytes that a thing may take while it is
 * checked, indexed and stored, with room to spare.
 */
public final class Heap {
    private static final long PER_VERTEX = 400;
    static final long PER_ADDRESS = 2000;

    private static final long PER_BOUNDARY = 4000;
    /** Once live, data takes no more than this fraction of what its import may. */
    private static final int LIVE_DIVISOR = 2;

    private Heap() {}

    /** What is left for an import beside these layers. */
    public static long freeBeside(Collection<Layer> held) {
        long taken = held.stream()
                .mapToLong(layer -> layer.addresses().size() * PER_ADDRESS
                        + layer.boundaries().stream()
                                .mapToLong(boundary -> ofBoundary(boundary.geometry()))
                                .sum())
                .sum();
        return Runtime.getRuntime().maxMemory() - taken / LIVE_DIVISOR;
    }

    public static long toLoad(LayerVersion version) {
        return (version.addresses() * PER_ADDRESS + version.features() * PER_BOUNDARY + version.vertices() * PER_VERTEX)
                / LIVE_DIVISOR;
    }

    /** One polygon is checked and stored in one piece, and gets half. */
    static long maxVerticesOfFeature(long heap) {
        return heap / PER_VERTEX / 2;
    }

    static long ofBoundary(Geometry geometry) {
        return PER_BOUNDARY + geometry.getNumPoints() * PER_VERTEX;
    }
}
