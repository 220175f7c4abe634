package org.beacon112.ejb.ecrf;

import org.beacon112.protocol.lost.Mapping;
import org.locationtech.jts.geom.Geometry;

/**
 * A service boundary and the mapping that holds within it (TS 103 479, 5.3.5).
 *
 * @param number its place in the imported file, from 1
 */
record Boundary(int number, Mapping mapping, Geometry geometry, Area area, double squareMetres) {
    static Boundary of(int number, Mapping mapping, Geometry validGeometry) {
        Area area = new Area(validGeometry);
        return new Boundary(number, mapping, validGeometry, area, area.squareMetres());
    }

    static String sourceId(String layer, int number) {
        return layer + "/" + number;
    }

    String label() {
        return "feature " + number + " (" + mapping.displayName() + ")";
    }
}
