package org.beacon112.ejb.ecrf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds, among boundaries for one service, the one that serves a shape. Immutable. */
final class BoundaryIndex {
    /** A smaller shape is taken as its centre. */
    private static final double MIN_SHAPE_SQUARE_METRES = 10;
    /** Overlaps that differ by less than these two together are equal, and one so small is none. */
    private static final double NOISE_SQUARE_METRES = 0.1;

    private static final double EQUAL_SHARE = 1e-6;
    private static final double MIN_METRES_PER_DEGREE = 110_000;

    private final List<Boundary> boundaries;
    private final STRtree ranks = new STRtree();

    /** @param boundaries in order of preference: of equals, the earlier one serves */
    BoundaryIndex(List<Boundary> boundaries) {
        this.boundaries = List.copyOf(boundaries);
        for (int rank = 0; rank < boundaries.size(); rank++) {
            Envelope box = boundaries.get(rank).geometry().getEnvelopeInternal();
            box.expandBy(Edge.TOLERANCE);
            ranks.insert(box, rank);
        }
        ranks.build();
    }

    Optional<Boundary> find(Shape shape) {
        if (shape instanceof Shape.Point || (shape instanceof Shape.Circle circle && crossesNoOutline(circle))) {
            return covering(shape.centre());
        }
        Geometry outline = shape.toGeometry();
        Area area = new Area(outline);
        if (area.squareMetres() < MIN_SHAPE_SQUARE_METRES) {
            return covering(shape.centre());
        }
        return greatest(overlaps(outline, area));
    }

    private Optional<Boundary> covering(Position point) {
        Optional<Boundary> found = covering(point.lon(), point.lat());
        return found.isEmpty() && Math.abs(point.lon()) == 180 ? covering(-point.lon(), point.lat()) : found;
    }

    private Optional<Boundary> covering(double lon, double lat) {
        int best = boundaries.size();
        for (int rank : near(new Envelope(lon, lon, lat, lat))) {
            if (rank < best && boundaries.get(rank).area().covers(lon, lat)) {
                best = rank;
            }
        }
        return best < boundaries.size() ? Optional.of(boundaries.get(best)) : Optional.empty();
    }

    /** Most circles are far from any border, and need not be drawn. */
    private boolean crossesNoOutline(Shape.Circle circle) {
        Position centre = circle.centre();
        double halfHeight = circle.radius() / MIN_METRES_PER_DEGREE;
        double halfWidth = halfHeight / Math.cos(Math.toRadians(Math.min(90, Math.abs(centre.lat()) + halfHeight)));
        if (Math.abs(centre.lon()) + halfWidth >= 180) {
            return false;
        }
        Envelope box = new Envelope(centre.lon(), centre.lon(), centre.lat(), centre.lat());
        box.expandBy(halfWidth, halfHeight);
        for (int rank : near(box)) {
            if (boundaries
                    .get(rank)
                    .area()
                    .outlineTouches(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY())) {
                return false;
            }
        }
        return true;
    }

    /** Square metres by rank. What reaches over the antimeridian is measured on the other side. */
    private SortedMap<Integer, Double> overlaps(Geometry outline, Area area) {
        SortedMap<Integer, Double> overlaps = new TreeMap<>();
        for (int shift = -360; shift <= 360; shift += 360) {
            Envelope box = outline.getEnvelopeInternal();
            box.translate(shift, 0);
            List<Integer> candidates = near(box);
            Area shifted = shift == 0 || candidates.isEmpty() ? area : new Area(outline, shift);
            for (int rank : candidates) {
                overlaps.merge(rank, boundaries.get(rank).area().overlap(shifted), Double::sum);
            }
        }
        return overlaps;
    }

    private Optional<Boundary> greatest(SortedMap<Integer, Double> overlaps) {
        double most = overlaps.values().stream().max(Double::compare).orElse(0.0);
        double enough = Math.max(NOISE_SQUARE_METRES, most * (1 - EQUAL_SHARE) - NOISE_SQUARE_METRES);
        return overlaps.entrySet().stream()
                .filter(overlap -> overlap.getValue() > enough)
                .findFirst()
                .map(overlap -> boundaries.get(overlap.getKey()));
    }

    private List<Integer> near(Envelope box) {
        List<Integer> found = new ArrayList<>();
        ranks.query(box, rank -> found.add((Integer) rank));
        return found;
    }
}
