package org.beacon112.ejb.ecrf.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.beacon112.ejb.ecrf.Area;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/** Finds the gaps that enclose nothing: narrow strips that run right through what is covered, and part it. */
final class Strips {
    /** A little over a kilometre. */
    private static final double MAX_DEGREES = 0.0125;
    /** Of the extent of the smaller side. */
    private static final double MAX_SHARE = 0.125;

    private static final double TOUCHING_DEGREES = 1e-8;
    private static final BufferParameters SHARP =
            new BufferParameters(1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 5);

    private record Part(int number, Polygon polygon, Envelope box) {}

    private Strips() {}

    static void find(List<Polygon> covered, Overlays overlays, Consumer<Polygon> found) throws TimeoutException {
        STRtree index = new STRtree();
        List<Part> parts = new ArrayList<>();
        for (Polygon polygon : covered) {
            Part part = new Part(parts.size(), polygon, polygon.getEnvelopeInternal());
            parts.add(part);
            index.insert(part.box(), part);
        }
        for (Part small : parts) {
            double width = Math.min(MAX_DEGREES, small.box().maxExtent() * MAX_SHARE);
            for (Object near : index.query(grown(small.box(), width))) {
                overlays.requireTime();
                if (near instanceof Part large && isLarger(large, small) && !liesInHole(small, large)) {
                    between(small, large, width, overlays).forEach(found);
                }
            }
        }
    }

    static boolean touches(Geometry strip, Geometry area) {
        return grown(strip.getEnvelopeInternal(), TOUCHING_DEGREES).intersects(area.getEnvelopeInternal())
                && IndexedFacetDistance.isWithinDistance(strip, area, TOUCHING_DEGREES);
    }

    /** Growing the two and shrinking them again fills what is narrow between them. */
    private static List<Polygon> between(Part small, Part large, double width, Overlays overlays)
            throws TimeoutException {
        Geometry window = small.polygon().getFactory().toGeometry(grown(small.box(), 2 * width));
        Geometry facing = overlays.of(large.polygon(), window, OverlayNG.INTERSECTION);
        if (facing.isEmpty() || !IndexedFacetDistance.isWithinDistance(facing, small.polygon(), width)) {
            return List.of();
        }
        Geometry both = overlays.of(facing, small.polygon(), OverlayNG.UNION);
        Geometry closed = BufferOp.bufferOp(BufferOp.bufferOp(both, width / 2, SHARP), -width / 2, SHARP);
        return Area.polygons(overlays.of(closed, both, OverlayNG.DIFFERENCE)).stream()
                .filter(strip ->
                        Patch.of(strip).isPresent() && touches(strip, small.polygon()) && touches(strip, facing))
                .toList();
    }

    private static boolean isLarger(Part one, Part other) {
        int order = Double.compare(one.box().maxExtent(), other.box().maxExtent());
        return order > 0 || (order == 0 && one.number() > other.number());
    }

    /** Then what lies between them is an enclosed gap. */
    private static boolean liesInHole(Part small, Part large) {
        Polygon shell =
                large.polygon().getFactory().createPolygon(large.polygon().getExteriorRing());
        return large.box().covers(small.box())
                && RelateNG.relate(shell, small.polygon().getInteriorPoint(), RelatePredicate.covers());
    }

    private static Envelope grown(Envelope box, double by) {
        Envelope grown = box.copy();
        grown.expandBy(by);
        return grown;
    }
}
