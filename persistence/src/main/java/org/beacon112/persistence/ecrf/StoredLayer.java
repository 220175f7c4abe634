package org.beacon112.persistence.ecrf;

import java.util.List;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** One version of a layer with its contents, as the database has it. */
public record StoredLayer(LayerVersion version, List<Boundary> boundaries, List<Address> addresses) {
    /** @param number its place in the imported file, from 1 */
    public record Boundary(
            int number,
            String service,
            String uri,
            String name,
            @Nullable String serviceNumber,
            @Nullable Geometry area,
            @Nullable CivicAddress civic) {}

    public record Address(CivicAddress civic, Position position) {}
}
