package org.beacon112.ejb.ecrf;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beacon112.protocol.lost.ServiceBoundary;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The area in which a boundary gives the answer: its own, less that of the boundaries which take precedence. */
final class Region {
    private static final int MAX_CUTS = 24;

    private final Boundary boundary;
    private final List<Boundary> excluded;
    private final String key;
    private ServiceBoundary.@Nullable Geodetic value;

    Region(Boundary boundary, List<Boundary> excluded) {
        this.boundary = boundary;
        this.excluded = excluded.stream()
                .sorted(Comparator.comparing(Boundary::geometryKey))
                .toList();
        key = boundary.geometryKey()
                + (excluded.isEmpty()
                        ? ""
                        : ContentKeys.ofText(this.excluded.stream()
                                .map(Boundary::geometryKey)
                                .toList()));
    }

    /** Begins with the key of the boundary's geometry. */
    String key() {
        return key;
    }

    /** How many go into {@link #value}. */
    long vertices() {
        return boundary.geometry().getNumPoints()
                + excluded.stream()
                        .mapToLong(other -> other.geometry().getNumPoints())
                        .sum();
    }

    /** A boundary that others cover altogether serves only shapes that span them, and is given whole. */
    synchronized ServiceBoundary.Geodetic value() {
        if (value == null) {
            Geometry rest = boundary.geometry();
            for (Boundary other : excluded) {
                // A sliver may collapse to a line, which the next overlay would refuse.
                List<Polygon> polygons =
                        Area.polygons(OverlayNGRobust.overlay(rest, other.geometry(), OverlayNG.DIFFERENCE));
                rest = rest.getFactory().createMultiPolygon(polygons.toArray(Polygon[]::new));
            }
            value = new ServiceBoundary.Geodetic(
                    withoutHoles(rest.isEmpty() ? boundary.geometry() : rest, 0).toList());
        }
        return value;
    }

    /** Cuts each polygon in two along a meridian through its middle hole, until none is left. */
    private static Stream<Polygon> withoutHoles(Geometry geometry, int cuts) {
        return Area.polygons(geometry).stream().flatMap(polygon -> {
            if (polygon.getNumInteriorRing() == 0 || cuts == MAX_CUTS) {
                return Stream.of(polygon);
            }
            double[] holes = IntStream.range(0, polygon.getNumInteriorRing())
                    .mapToDouble(i ->
                            polygon.getInteriorRingN(i).getEnvelopeInternal().centre().x)
                    .sorted()
                    .toArray();
            Envelope box = polygon.getEnvelopeInternal();
            return Stream.of(box.getMinX() - 1, box.getMaxX() + 1)
                    .map(side -> new Envelope(side, holes[holes.length / 2], box.getMinY() - 1, box.getMaxY() + 1))
                    .map(half -> OverlayNGRobust.overlay(
                            polygon, polygon.getFactory().toGeometry(half), OverlayNG.INTERSECTION))
                    .flatMap(half -> withoutHoles(half, cuts + 1));
        });
    }
}
