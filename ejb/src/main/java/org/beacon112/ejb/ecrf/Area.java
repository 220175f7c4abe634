package org.beacon112.ejb.ecrf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;

/** The polygons of a valid geometry, prepared for containment and for overlap in square metres. Immutable. */
public final class Area {
    private final Ring[] rings;

    public Area(Geometry geometry) {
        this(geometry, 0);
    }

    /** The same, moved east by some degrees. */
    Area(Geometry geometry, double shiftX) {
        List<Ring> all = new ArrayList<>();
        for (Polygon polygon : polygons(geometry)) {
            all.add(new Ring(polygon.getExteriorRing().getCoordinateSequence(), false, shiftX));
            for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
                all.add(new Ring(polygon.getInteriorRingN(i).getCoordinateSequence(), true, shiftX));
            }
        }
        rings = all.toArray(Ring[]::new);
    }

    public static List<Polygon> polygons(Geometry geometry) {
        List<?> parts = PolygonExtracter.getPolygons(geometry);
        return parts.stream()
                .map(Polygon.class::cast)
                .filter(polygon -> !polygon.isEmpty())
                .toList();
    }

    public double squareMetres() {
        return Arrays.stream(rings).mapToDouble(Ring::squareMetres).sum();
    }

    /** Whether the point is inside or on the outline. */
    boolean covers(double lon, double lat) {
        int result = Ring.OUTSIDE;
        for (Ring ring : rings) {
            result = Ring.combine(result, ring.locate(lon, lat));
        }
        return result != Ring.OUTSIDE;
    }

    boolean outlineTouches(double west, double south, double east, double north) {
        for (Ring ring : rings) {
            if (ring.touches(west, south, east, north)) {
                return true;
            }
        }
        return false;
    }

    /** The square metres in common. Quickest when the other is the simpler of the two. */
    double overlap(Area other) {
        double sum = 0;
        for (Ring ring : rings) {
            sum += ring.overlap(other);
        }
        return sum;
    }

    double areaNorthOf(Edge edge) {
        double sum = 0;
        for (Ring ring : rings) {
            sum += ring.areaNorthOf(edge);
        }
        return sum;
    }
}
