package org.beacon112.gis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Sorts a Shapefile's rings into polygons. Shells should run clockwise and holes the other way, but not every program
 * obeys, and swapped axes reverse both; so what lies in what decides.
 */
final class RingNesting {
    private final LinearRing ring;
    private final double signedArea;
    private final IndexedPointInAreaLocator inside;
    private final List<LinearRing> holes = new ArrayList<>();
    private boolean isHole;

    private RingNesting(LinearRing ring) {
        this.ring = ring;
        signedArea = Area.ofRingSigned(ring.getCoordinateSequence());
        inside = new IndexedPointInAreaLocator(ring);
    }

    static List<Polygon> polygons(List<LinearRing> rings, Collection<String> repairs) {
        List<RingNesting> all = rings.stream().map(RingNesting::new).toList();
        STRtree index = new STRtree();
        all.forEach(each -> index.insert(each.ring.getEnvelopeInternal(), each));
        for (RingNesting each : all.stream()
                .sorted(Comparator.comparingDouble(RingNesting::size).reversed())
                .toList()) {
            RingNesting parent = each.smallestAround(index);
            if (parent != null && !parent.isHole) {
                each.isHole = true;
                parent.holes.add(each.ring);
                if (parent.runsLike(each)) {
                    repairs.add("a ring that lies in another and runs the same way was taken as a hole");
                }
            }
        }
        return all.stream()
                .filter(each -> !each.isHole)
                .map(shell -> Shapes.FACTORY.createPolygon(shell.ring, shell.holes.toArray(LinearRing[]::new)))
                .toList();
    }

    private @Nullable RingNesting smallestAround(STRtree index) {
        RingNesting smallest = null;
        for (Object near : index.query(ring.getEnvelopeInternal())) {
            if (near instanceof RingNesting other
                    && other.size() > size()
                    && (smallest == null || other.size() < smallest.size())
                    && other.holds(this)) {
                smallest = other;
            }
        }
        return smallest;
    }

    /** A ring that runs as a hole should is one even if it strays out a little; any other must lie wholly within. */
    private boolean holds(RingNesting other) {
        int in = 0;
        int out = 0;
        for (int i = 0; i < other.ring.getNumPoints(); i++) {
            int location = inside.locate(other.ring.getCoordinateN(i));
            in += location == Location.INTERIOR ? 1 : 0;
            out += location == Location.EXTERIOR ? 1 : 0;
        }
        return runsLike(other) ? out == 0 && in > 0 : in >= out;
    }

    private boolean runsLike(RingNesting other) {
        return (signedArea > 0) == (other.signedArea > 0);
    }

    private double size() {
        return Math.abs(signedArea);
    }
}
