package org.beacon112.web;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Areas as nested lists, for JSON. */
public final class Polygons {
    private Polygons() {}

    /** For each polygon its rings, the outer one first; for each ring its points. */
    public static <P> List<List<List<P>>> of(Geometry geometry, Function<Coordinate, P> point) {
        List<List<List<P>>> polygons = new ArrayList<>();
        for (int i = 0; i < geometry.getNumGeometries(); i++) {
            if (geometry.getGeometryN(i) instanceof Polygon polygon) {
                polygons.add(Stream.concat(
                                Stream.of(polygon.getExteriorRing()),
                                IntStream.range(0, polygon.getNumInteriorRing()).mapToObj(polygon::getInteriorRingN))
                        .map(ring ->
                                Arrays.stream(ring.getCoordinates()).map(point).toList())
                        .toList());
            }
        }
        return polygons;
    }
}
