package org.beacon112.persistence.ecrf;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** One version of a boundary layer, as the database has it. */
public record StoredLayer(String name, int version, Instant importedAt, String importedBy, List<Boundary> boundaries) {
    /** @param number its place in the imported file, from 1 */
    public record Boundary(
            int number,
            String service,
            String uri,
            String name,
            @Nullable String serviceNumber,
            Geometry area) {}
}
