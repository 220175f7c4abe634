package org.beacon112.ejb.ecrf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/** Finds, among boundaries for one service, those that serve a shape. Immutable. */
final class BoundaryIndex {
    /** Overlaps that differ by less than these two together are equal, and one so small is none. */
    private static final double NOISE_SQUARE_METRES = 0.1;

    private static final double EQUAL_SHARE = 1e-6;

    private record Overlap(int rank, double squareMetres) {}

    private final List<Boundary> boundaries;
    private final HPRtree ranks = new HPRtree();

    /** @param boundaries with a geometry, in order of preference: of equals, the earlier one serves */
    BoundaryIndex(List<Boundary> boundaries) {
        this.boundaries = List.copyOf(boundaries);
        for (int rank = 0; rank < boundaries.size(); rank++) {
            Envelope box = boundaries.get(rank).geometry().getEnvelopeInternal();
            box.expandBy(Edge.TOLERANCE);
            ranks.insert(box, rank);
        }
        ranks.build();
    }

    /** At most so many, the best first. */
    List<Boundary> find(Footprint footprint, int limit) {
        Shape shape = footprint.shape();
        // Most circles are far from any border, and need not be drawn.
        if (shape instanceof Shape.Point
                || footprint.quickBox().filter(this::crossesNoOutline).isPresent()
                || footprint.boxes().isEmpty()) {
            return covering(shape.centre(), limit);
        }
        List<Boundary> found = greatest(overlaps(footprint, limit), limit);
        return found.isEmpty() && !footprint.mayMeasure() ? covering(shape.centre(), limit) : found;
    }

    List<Boundary> covering(Position point, int limit) {
        List<Boundary> found = covering(point.lon(), point.lat(), limit);
        return found.isEmpty() && Math.abs(point.lon()) == 180 ? covering(-point.lon(), point.lat(), limit) : found;
    }

    /** Those whose box meets this one, in order of preference. */
    List<Boundary> near(Envelope box) {
        return ranksNear(box).stream().map(boundaries::get).toList();
    }

    private List<Boundary> covering(double lon, double lat, int limit) {
        List<Boundary> found = new ArrayList<>(1);
        for (int rank : ranksNear(new Envelope(lon, lon, lat, lat))) {
            if (found.size() < limit && boundaries.get(rank).area().covers(lon, lat)) {
                found.add(boundaries.get(rank));
            }
        }
        return found;
    }

    private boolean crossesNoOutline(Envelope box) {
        for (int rank : ranksNear(box)) {
            if (boundaries
                    .get(rank)
                    .area()
                    .outlineTouches(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY())) {
                return false;
            }
        }
        return true;
    }

    /** The most promising are measured first, so that the rest can be skipped. */
    private List<Overlap> overlaps(Footprint footprint, int limit) {
        SortedSet<Integer> candidates = new TreeSet<>();
        footprint.boxes().forEach(box -> ranks.query(box, rank -> candidates.add((Integer) rank)));
        List<Overlap> bounds = candidates.stream()
                .map(rank -> new Overlap(rank, footprint.overlapAtMost(boundaries.get(rank))))
                .sorted(Comparator.comparingDouble(Overlap::squareMetres).reversed())
                .toList();
        List<Overlap> overlaps = new ArrayList<>();
        double most = 0;
        for (Overlap bound : bounds) {
            if (!footprint.mayMeasure() || (limit == 1 && bound.squareMetres() < asGoodAs(most))) {
                break;
            }
            double squareMetres = footprint.overlap(boundaries.get(bound.rank()));
            if (squareMetres > NOISE_SQUARE_METRES) {
                overlaps.add(new Overlap(bound.rank(), squareMetres));
                most = Math.max(most, squareMetres);
            }
        }
        return overlaps;
    }

    private List<Boundary> greatest(List<Overlap> overlaps, int limit) {
        List<Boundary> found = new ArrayList<>();
        while (found.size() < limit && !overlaps.isEmpty()) {
            double enough = asGoodAs(Collections.max(overlaps, Comparator.comparingDouble(Overlap::squareMetres))
                    .squareMetres());
            Overlap best = overlaps.stream()
                    .filter(overlap -> overlap.squareMetres() >= enough)
                    .min(Comparator.comparingInt(Overlap::rank))
                    .orElseThrow();
            overlaps.remove(best);
            found.add(boundaries.get(best.rank()));
        }
        return found;
    }

    private static double asGoodAs(double squareMetres) {
        return squareMetres * (1 - EQUAL_SHARE) - NOISE_SQUARE_METRES;
    }

    private List<Integer> ranksNear(Envelope box) {
        List<Integer> found = new ArrayList<>();
        ranks.query(box, rank -> found.add((Integer) rank));
        Collections.sort(found);
        return found;
    }
}
