package org.beacon112.ejb.ecrf.imports;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.beacon112.ejb.ecrf.Area;
import org.beacon112.gis.Shapes;
import org.beacon112.protocol.location.Position;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * An area that is worth reporting.
 *
 * @param place a point in its largest part
 */
record Patch(Geometry polygons, Position place, long squareMetres) {
    static final double MIN_SQUARE_METRES = 1;

    static Optional<Patch> of(Geometry geometry) {
        double squareMetres = new Area(geometry).squareMetres();
        if (squareMetres < MIN_SQUARE_METRES) {
            return Optional.empty();
        }
        List<Polygon> polygons = Area.polygons(geometry);
        Point inside = Collections.max(polygons, Comparator.comparingDouble(Polygon::getArea))
                .getInteriorPoint();
        return Optional.of(new Patch(
                Shapes.polygons(polygons), new Position(inside.getY(), inside.getX()), Math.round(squareMetres)));
    }
}
