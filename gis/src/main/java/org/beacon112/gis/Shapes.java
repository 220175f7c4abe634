package org.beacon112.gis;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/** Makes geometries that take 16 bytes a vertex. Their SRID is that of WGS 84, where they all end up. */
public final class Shapes {
    static final GeometryFactory FACTORY =
            new GeometryFactory(new PrecisionModel(), 4326, PackedCoordinateSequenceFactory.DOUBLE_FACTORY);

    private Shapes() {}

    public static Point point(double x, double y) {
        return FACTORY.createPoint(new PackedCoordinateSequence.Double(new double[] {x, y}, 2, 0));
    }

    public static MultiPolygon polygons(List<Polygon> polygons) {
        return FACTORY.createMultiPolygon(polygons.toArray(Polygon[]::new));
    }

    public static GisException tooManyVertices() {
        return new GisException("the file has more vertices or features than this server has memory for. Simplify it,"
                + " or give the server a larger heap in the setting server.java-options");
    }

    /** A closed ring of x, y pairs; null if they are too few. */
    static @Nullable LinearRing ring(double[] xy, Collection<String> repairs) {
        double[] closed = xy;
        if (xy.length > 0 && (xy[0] != xy[xy.length - 2] || xy[1] != xy[xy.length - 1])) {
            closed = Arrays.copyOf(xy, xy.length + 2);
            System.arraycopy(xy, 0, closed, xy.length, 2);
            repairs.add("an open ring was closed");
        }
        if (closed.length < 8) {
            repairs.add("a ring of fewer than three points was left out");
            return null;
        }
        return FACTORY.createLinearRing(new PackedCoordinateSequence.Double(closed, 2, 0));
    }

    static String notAnArea(String type) {
        return "it is a " + type + ". Convert it to a Polygon, or remove it";
    }
}
