package org.beacon112.ejb.ecrf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/** A caller's shape for the length of one query: drawn at most once, and measured against a limited number of boundaries. */
final class Footprint {
    static final int MAX_MEASUREMENTS = 1000;

    /** A smaller shape is taken as its centre. */
    private static final double MIN_SQUARE_METRES = 10;

    private static final double MIN_METRES_PER_DEGREE = 110_000;

    private record Part(Envelope box, Area area) {}

    private final Shape shape;
    private @Nullable List<Part> parts;
    private int measurements;

    Footprint(Shape shape) {
        this.shape = shape;
    }

    Shape shape() {
        return shape;
    }

    /** A box about a circle, found without drawing it. Empty for other shapes, and near the antimeridian. */
    Optional<Envelope> quickBox() {
        if (!(shape instanceof Shape.Circle circle)) {
            return Optional.empty();
        }
        Position centre = circle.centre();
        double halfHeight = circle.radius() / MIN_METRES_PER_DEGREE;
        double halfWidth = halfHeight / Math.cos(Math.toRadians(Math.min(90, Math.abs(centre.lat()) + halfHeight)));
        Envelope box = new Envelope(centre.lon(), centre.lon(), centre.lat(), centre.lat());
        box.expandBy(halfWidth, halfHeight);
        return Math.abs(centre.lon()) + halfWidth < 180 ? Optional.of(box) : Optional.empty();
    }

    /** The box of each polygon; none if the shape is as good as a point. */
    List<Envelope> boxes() {
        return parts().stream().map(Part::box).toList();
    }

    /** No less than the overlap, and quick to compute. */
    double overlapAtMost(Boundary boundary) {
        double sum = 0;
        for (Part part : parts()) {
            Envelope box = part.box().intersection(boundary.geometry().getEnvelopeInternal());
            if (!box.isNull()) {
                sum += new Edge(box.getMinX(), box.getMaxY(), box.getMaxX(), box.getMaxY()).sweep()
                        - new Edge(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMinY()).sweep();
            }
        }
        return Math.min(sum, boundary.squareMetres());
    }

    boolean mayMeasure() {
        return measurements < MAX_MEASUREMENTS;
    }

    /** In square metres. */
    double overlap(Boundary boundary) {
        measurements++;
        double sum = 0;
        for (Part part : parts()) {
            if (part.box().intersects(boundary.geometry().getEnvelopeInternal())) {
                sum += boundary.area().overlap(part.area());
            }
        }
        return sum;
    }

    /** What reaches over the antimeridian is drawn again on the other side. */
    private List<Part> parts() {
        if (parts == null) {
            List<Part> drawn = new ArrayList<>();
            for (Polygon polygon : Area.polygons(shape.toGeometry())) {
                for (int shift = -360; shift <= 360; shift += 360) {
                    Envelope box = polygon.getEnvelopeInternal();
                    box.translate(shift, 0);
                    if (box.getMaxX() > -180 && box.getMinX() < 180) {
                        drawn.add(new Part(box, new Area(polygon, shift)));
                    }
                }
            }
            double squareMetres = drawn.stream()
                    .mapToDouble(part -> part.area().squareMetres())
                    .sum();
            parts = squareMetres < MIN_SQUARE_METRES ? List.of() : drawn;
        }
        return parts;
    }
}
