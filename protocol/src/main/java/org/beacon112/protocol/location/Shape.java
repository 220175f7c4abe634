package org.beacon112.protocol.location;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Geometry;

/**
 * A geodetic location (RFC 5491, 5). Lengths are metres; angles are degrees clockwise from north. Sphere, Ellipsoid
 * and Prism are held as the Circle, Ellipse and Polygon beneath them.
 */
public sealed interface Shape {
    /** The middle of the area. */
    Position centre();

    /** The radius about the centre that holds the shape; 0 for a point. */
    double uncertaintyMetres();

    /** One of point, circle, ellipse, arcBand, polygon and multi. */
    String kind();

    /**
     * The outline of the area: valid, with x as longitude and SRID 4326. Across the antimeridian, longitudes run on
     * beyond ±180. A shape without area gives a point or a line.
     */
    Geometry toGeometry();

    record Point(Position centre) implements Shape {
        @Override
        public double uncertaintyMetres() {
            return 0;
        }

        @Override
        public String kind() {
            return "point";
        }

        @Override
        public Geometry toGeometry() {
            return Outlines.point(centre);
        }
    }

    record Circle(Position centre, double radius) implements Shape {
        public Circle {
            requireLength("radius", radius);
        }

        @Override
        public double uncertaintyMetres() {
            return radius;
        }

        @Override
        public String kind() {
            return "circle";
        }

        @Override
        public Geometry toGeometry() {
            return Outlines.ellipse(centre, radius, radius, 0);
        }
    }

    record Ellipse(Position centre, double semiMajorAxis, double semiMinorAxis, double orientation) implements Shape {
        public Ellipse {
            requireLength("semiMajorAxis", semiMajorAxis);
            requireLength("semiMinorAxis", semiMinorAxis);
            requireAngle("orientation", orientation);
        }

        @Override
        public double uncertaintyMetres() {
            return Math.max(semiMajorAxis, semiMinorAxis);
        }

        @Override
        public String kind() {
            return "ellipse";
        }

        @Override
        public Geometry toGeometry() {
            return Outlines.ellipse(centre, semiMajorAxis, semiMinorAxis, orientation);
        }
    }

    /** Part of a ring about {@code origin}, which is usually a mast and not where the caller is. */
    record ArcBand(Position origin, double innerRadius, double outerRadius, double startAngle, double openingAngle)
            implements Shape {
        public ArcBand {
            requireLength("innerRadius", innerRadius);
            requireLength("outerRadius", outerRadius);
            requireAngle("startAngle", startAngle);
            if (innerRadius >= outerRadius) {
                throw new IllegalArgumentException("innerRadius is not less than outerRadius");
            }
            if (!(openingAngle > 0 && openingAngle <= 360)) {
                throw new IllegalArgumentException("openingAngle is not above 0 and at most 360");
            }
        }

        @Override
        public Position centre() {
            return Outlines.centroid(toGeometry());
        }

        @Override
        public double uncertaintyMetres() {
            return reach(this);
        }

        @Override
        public String kind() {
            return "arcBand";
        }

        @Override
        public Geometry toGeometry() {
            return Outlines.arcBand(this);
        }
    }

    /** The vertices in either direction; the first is not repeated at the end. */
    record Polygon(List<Position> vertices) implements Shape {
        public Polygon {
            vertices = List.copyOf(vertices);
            if (vertices.size() < 3) {
                throw new IllegalArgumentException("a polygon needs three vertices");
            }
        }

        @Override
        public Position centre() {
            return Outlines.centroid(toGeometry());
        }

        @Override
        public double uncertaintyMetres() {
            return reach(this);
        }

        @Override
        public String kind() {
            return "polygon";
        }

        @Override
        public Geometry toGeometry() {
            return Outlines.polygon(vertices);
        }
    }

    /** Several areas, in one of which the caller is (NG112-CH, 6.4.5). */
    record Multi(List<Shape> parts) implements Shape {
        public Multi {
            parts = List.copyOf(parts);
            if (parts.isEmpty()) {
                throw new IllegalArgumentException("a multi-shape needs a part");
            }
        }

        @Override
        public Position centre() {
            return Outlines.centroid(toGeometry());
        }

        @Override
        public double uncertaintyMetres() {
            return reach(this);
        }

        @Override
        public String kind() {
            return "multi";
        }

        @Override
        public Geometry toGeometry() {
            return Outlines.union(parts);
        }
    }

    private static double reach(Shape shape) {
        Wgs84 from = new Wgs84(shape.centre());
        return Arrays.stream(shape.toGeometry().getCoordinates())
                .mapToDouble(vertex -> from.metresTo(Outlines.position(vertex)))
                .max()
                .orElse(0);
    }

    private static void requireLength(String name, double metres) {
        if (!(metres >= 0 && metres <= Wgs84.MAX_METRES)) {
            throw new IllegalArgumentException(name + " is not between 0 and 20,000 km");
        }
    }

    private static void requireAngle(String name, double degrees) {
        if (!(Math.abs(degrees) <= 360)) {
            throw new IllegalArgumentException(name + " is not between -360 and 360 degrees");
        }
    }
}
