package org.beacon112.ejb.ecrf.imports;

import java.time.Duration;
import java.util.concurrent.TimeoutException;
import org.beacon112.ejb.ecrf.Area;
import org.beacon112.gis.Shapes;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Unions, intersections and differences of areas, within a budget of time. */
final class Overlays {
    static final Duration BUDGET = Duration.ofSeconds(30);

    /** One overlay cannot be interrupted, so its size is bounded instead. */
    static final int MAX_VERTICES = 1_000_000;

    private final Duration budget;
    private final long start = System.nanoTime();

    Overlays(Duration budget) {
        this.budget = budget;
    }

    /** The polygons of the result, without the lines and points where the two only touch. */
    Geometry of(Geometry a, Geometry b, int operation) throws TimeoutException {
        requireTime();
        if (a.getNumPoints() + b.getNumPoints() > MAX_VERTICES) {
            throw new TimeoutException();
        }
        return Shapes.polygons(Area.polygons(OverlayNGRobust.overlay(a, b, operation)));
    }

    void requireTime() throws TimeoutException {
        if (System.nanoTime() - start >= budget.toNanos()) {
            throw new TimeoutException();
        }
    }
}
