package org.beacon112.protocol.lost;

import java.util.List;
import org.beacon112.protocol.location.CivicAddress;
import org.locationtech.jts.geom.Polygon;

/** Where a mapping holds (RFC 5222, 5.5 and 5.6). */
public sealed interface ServiceBoundary {
    record Reference(String source, String key) implements ServiceBoundary {}

    sealed interface Value extends ServiceBoundary {}

    /** @param polygons without holes, for which the GML of RFC 5491 has no element; x is longitude */
    record Geodetic(List<Polygon> polygons) implements Value {}

    record Civic(CivicAddress address) implements Value {}
}
