package org.beacon112.protocol.location;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Draws shapes as valid JTS geometries, in bounded time whatever a caller sends. */
final class Outlines {
    private static final GeometryFactory FACTORY = new GeometryFactory(new PrecisionModel(), 4326);
    private static final int SEGMENTS = 64;
    private static final int MAX_CONCAVE_VERTICES = 200;
    private static final int MAX_CROSSINGS = 20_000;
    private static final int MAX_PARTS = 64;
    private static final int MAX_DRAWN_PARTS = 256;
    private static final int ROUGH_SEGMENTS = 8;
    /** About a square centimetre. Smaller parts are lost to rounding in an overlay. */
    private static final double MIN_SQUARE_DEGREES = 1e-14;

    private Outlines() {}

    static Geometry point(Position position) {
        return FACTORY.createPoint(new Coordinate(position.lon(), position.lat()));
    }

    static Geometry ellipse(Position centre, double semiMajorAxis, double semiMinorAxis, double orientation) {
        Wgs84 from = new Wgs84(centre);
        List<Coordinate> ring = new ArrayList<>();
        for (int i = 0; i < SEGMENTS; i++) {
            double along = semiMajorAxis * Math.cos(2 * Math.PI * i / SEGMENTS);
            double across = semiMinorAxis * Math.sin(2 * Math.PI * i / SEGMENTS);
            double bearing = Math.toRadians(orientation) + Math.atan2(across, along);
            ring.add(from.travel(Math.sqrt(along * along + across * across), bearing));
        }
        return polarCap(centre, Math.max(semiMajorAxis, semiMinorAxis)).orElseGet(() -> area(ring));
    }

    static Geometry arcBand(Shape.ArcBand band) {
        Optional<Geometry> cap = polarCap(band.origin(), band.outerRadius());
        if (cap.isPresent()) {
            return cap.get();
        }
        if (band.openingAngle() == 360) {
            Geometry disc = ellipse(band.origin(), band.outerRadius(), band.outerRadius(), 0);
            Geometry hole = ellipse(band.origin(), band.innerRadius(), band.innerRadius(), 0);
            Geometry ring = OverlayNGRobust.overlay(disc, hole, OverlayNG.DIFFERENCE);
            return ring.isEmpty() ? disc : withSrid(ring);
        }
        Wgs84 from = new Wgs84(band.origin());
        Deque<Coordinate> ring = new ArrayDeque<>();
        for (int i = 0; i <= SEGMENTS; i++) {
            double bearing = Math.toRadians(band.startAngle() + band.openingAngle() * i / SEGMENTS);
            ring.addLast(from.travel(band.outerRadius(), bearing));
            ring.addFirst(from.travel(band.innerRadius(), bearing));
        }
        return area(new ArrayList<>(ring));
    }

    static Geometry polygon(List<Position> vertices) {
        double firstLon = vertices.get(0).lon();
        return area(vertices.stream()
                .map(vertex -> new Coordinate(Wgs84.near(vertex.lon(), firstLon), vertex.lat()))
                .toList());
    }

    static Geometry union(List<Shape> parts) {
        double firstLon = parts.get(0).centre().lon();
        List<Geometry> outlines = new ArrayList<>();
        for (Shape part : parts) {
            Geometry outline = parts.size() > MAX_DRAWN_PARTS ? rough(part) : part.toGeometry();
            double lon = outline.getEnvelopeInternal().centre().x;
            outlines.add(AffineTransformation.translationInstance(Wgs84.near(lon, firstLon) - lon, 0)
                    .transform(outline));
        }
        Geometry all = FACTORY.buildGeometry(outlines);
        outlines.removeIf(outline -> outline.getArea() < MIN_SQUARE_DEGREES);
        if (outlines.isEmpty() || outlines.size() > MAX_PARTS || parts.size() > MAX_DRAWN_PARTS) {
            return all.convexHull();
        }
        if (possibleCrossings(outlines) > MAX_CROSSINGS) {
            outlines.replaceAll(Geometry::convexHull);
        }
        return withSrid(OverlayNGRobust.union(outlines));
    }

    /** For a hull: a few points around the shape. Thousands of whole outlines would take seconds, and fill a heap. */
    private static Geometry rough(Shape shape) {
        if (shape instanceof Shape.ArcBand band) {
            return around(band.origin(), band.outerRadius());
        }
        return shape instanceof Shape.Circle || shape instanceof Shape.Ellipse
                ? around(shape.centre(), shape.uncertaintyMetres())
                : shape.toGeometry();
    }

    private static Geometry around(Position centre, double metres) {
        double toCorner = metres / Math.cos(Math.PI / ROUGH_SEGMENTS);
        return polarCap(centre, toCorner).orElseGet(() -> {
            Wgs84 from = new Wgs84(centre);
            Coordinate[] corners = new Coordinate[ROUGH_SEGMENTS];
            Arrays.setAll(corners, i -> from.travel(toCorner, 2 * Math.PI * i / ROUGH_SEGMENTS));
            return FACTORY.createLineString(corners);
        });
    }

    /** An estimate of the work in a union: a line may cross every edge of a concave ring, but only two of a convex one. */
    private static long possibleCrossings(List<Geometry> outlines) {
        long[] edges = outlines.stream()
                .mapToLong(outline -> isConcave(outline) ? outline.getNumPoints() : 2)
                .toArray();
        long crossings = 0;
        for (int i = 0; i < edges.length; i++) {
            for (int j = 0; j < i; j++) {
                if (outlines.get(i)
                        .getEnvelopeInternal()
                        .intersects(outlines.get(j).getEnvelopeInternal())) {
                    crossings += edges[i] * edges[j];
                }
            }
        }
        return crossings;
    }

    /** On a copy, because finding the hull may alter the polygon in JTS. */
    private static boolean isConcave(Geometry outline) {
        return outline.getArea() < outline.copy().convexHull().getArea() * (1 - 1e-6);
    }

    /** The middle of a geometry, back within ±180 degrees. */
    static Position centroid(Geometry geometry) {
        Coordinate centroid = geometry.getCentroid().getCoordinate();
        return position(geometry.getEnvelopeInternal().contains(centroid) ? centroid : geometry.getCoordinate());
    }

    static Position position(Coordinate coordinate) {
        return new Position(coordinate.y, Wgs84.near(coordinate.x, 0));
    }

    /** A ring that crosses itself, is flat or is very long gives its convex hull, which holds all it could mean. */
    private static Geometry area(List<Coordinate> openRing) {
        Coordinate[] ring = openRing.toArray(new Coordinate[openRing.size() + 1]);
        ring[ring.length - 1] = ring[0];
        Geometry polygon = FACTORY.createPolygon(ring);
        return openRing.size() <= MAX_CONCAVE_VERTICES && polygon.isValid() ? polygon : polygon.convexHull();
    }

    /** A shape that reaches a pole has no ring in longitude and latitude: it becomes the band of its latitudes. */
    private static Optional<Geometry> polarCap(Position centre, double metres) {
        double reach = new Wgs84(centre).degrees(metres);
        if (Math.abs(centre.lat()) + reach < 90) {
            return Optional.empty();
        }
        double south = Math.max(-90, centre.lat() - reach);
        return Optional.of(FACTORY.toGeometry(new Envelope(-180, 180, south, Math.min(90, centre.lat() + reach))));
    }

    private static Geometry withSrid(Geometry geometry) {
        geometry.setSRID(FACTORY.getSRID());
        return geometry;
    }
}
