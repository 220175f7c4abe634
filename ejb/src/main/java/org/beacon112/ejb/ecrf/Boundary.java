package org.beacon112.ejb.ecrf;

import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.lost.Mapping;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.PrecisionModel;

/**
 * A service boundary and the mapping that holds within it (TS 103 479, 5.3.5).
 *
 * @param number its place in the imported file, from 1
 * @param mapping its URI may be {@code lost:NAME}, which leaves the answer to the LoST server of that name
 * @param geometry valid polygons in WGS 84; empty if the boundary is only civic
 * @param civic the elements that an address must have to lie within it; null if the boundary is only geodetic
 * @param geometryKey a hash of the geometry
 */
public record Boundary(
        int number,
        Mapping mapping,
        Geometry geometry,
        @Nullable CivicAddress civic,
        Area area,
        double squareMetres,
        String geometryKey) {
    private static final Geometry NOWHERE = new GeometryFactory(new PrecisionModel(), 4326).createMultiPolygon();

    public static Boundary of(int number, Mapping mapping, Geometry validGeometry) {
        return of(number, mapping, validGeometry, null);
    }

    /** A boundary with a geometry, a civic part, or both. */
    public static Boundary of(
            int number, Mapping mapping, @Nullable Geometry validGeometry, @Nullable CivicAddress civic) {
        Geometry geometry = validGeometry == null ? NOWHERE : validGeometry;
        CivicAddress elements = civic == null || civic.elements().isEmpty() ? null : civic;
        if (geometry.isEmpty() && elements == null) {
            throw new IllegalArgumentException("a boundary needs a geometry or a civic part");
        }
        Area area = new Area(geometry);
        return new Boundary(number, mapping, geometry, elements, area, area.squareMetres(), ContentKeys.of(geometry));
    }

    public static String sourceId(String layer, int number) {
        return layer + "/" + number;
    }

    public String label() {
        return "feature " + number + " (" + mapping.displayName() + ")";
    }
}
