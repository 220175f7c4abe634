package org.beacon112.ejb.ecrf.imports;

import org.beacon112.protocol.location.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * What deserves a look in an import, and does not stop it.
 *
 * @param place a point within the gap or overlap, or where the fault was
 * @param outline the gap or overlap, simplified for drawing
 */
public record Warning(
        Kind kind,
        String message,
        @Nullable Position place,
        @Nullable Long squareMetres,
        @Nullable Geometry outline) {
    public enum Kind {
        ENCODING,
        CRS,
        SCHEDULE,
        URI,
        SKIPPED,
        REPAIRED,
        GAP,
        OVERLAP,
        /** A check stopped at its limit of time or of warnings. */
        INCOMPLETE
    }
}
