package org.beacon112.ejb.ecrf;

/**
 * A line that is straight in longitude (x) and latitude (y), as in GeoJSON. Areas are sums of sweeps: a sweep is the
 * signed area between a line and the equator, in square metres, and positive eastwards in the north.
 */
record Edge(double x1, double y1, double x2, double y2) {
    /** About 0.1 mm. So near an edge is on it, and rounding can open no gap between neighbours. */
    static final double TOLERANCE = 1e-9;

    private static final double EQUAL_AREA_RADIUS = 6_371_007.2;

    double sweep() {
        return sweep(x1, y1, x2, y2);
    }

    /** The sweep of this edge's line from one longitude to another. */
    double sweep(double fromX, double toX) {
        return sweep(fromX, at(fromX), toX, at(toX));
    }

    /** The area between this edge and the parts of another that lie north of it; negative if that one runs west. */
    double areaUpTo(Edge other) {
        double west = Math.max(minX(), other.minX());
        double east = Math.min(maxX(), other.maxX());
        if (west >= east) {
            return 0;
        }
        double westGap = other.at(west) - at(west);
        double eastGap = other.at(east) - at(east);
        if (westGap <= 0 && eastGap <= 0) {
            return 0;
        }
        if (westGap < 0) {
            west += (east - west) * westGap / (westGap - eastGap);
        } else if (eastGap < 0) {
            east = west + (east - west) * westGap / (westGap - eastGap);
        }
        return Math.signum(other.x2 - other.x1) * (other.sweep(west, east) - sweep(west, east));
    }

    /** Whether a ray going north from the point crosses this edge. A shared vertex counts for one edge only. */
    boolean isNorthOf(double x, double y) {
        return (x1 <= x) != (x2 <= x) && at(x) > y;
    }

    /** Whether this edge meets a box, or passes within the tolerance. */
    boolean touches(double west, double south, double east, double north) {
        if (maxX() < west - TOLERANCE
                || minX() > east + TOLERANCE
                || maxY() < south - TOLERANCE
                || minY() > north + TOLERANCE) {
            return false;
        }
        double dx = x2 - x1;
        double dy = y2 - y1;
        double offset = dx * ((south + north) / 2 - y1) - dy * ((west + east) / 2 - x1);
        return Math.abs(offset)
                <= Math.abs(dx) * ((north - south) / 2 + TOLERANCE) + Math.abs(dy) * ((east - west) / 2 + TOLERANCE);
    }

    double minX() {
        return Math.min(x1, x2);
    }

    double maxX() {
        return Math.max(x1, x2);
    }

    double minY() {
        return Math.min(y1, y2);
    }

    double maxY() {
        return Math.max(y1, y2);
    }

    private double at(double x) {
        return y1 + (y2 - y1) * ((x - x1) / (x2 - x1));
    }

    /** The integral of sin(latitude) over longitude, in closed form. */
    private static double sweep(double x1, double y1, double x2, double y2) {
        double half = Math.toRadians(y2 - y1) / 2;
        double sinc = Math.abs(half) < 1e-4 ? 1 - half * half / 6 : Math.sin(half) / half;
        double meanSine = Math.sin(Math.toRadians(y1 + y2) / 2) * sinc;
        return EQUAL_AREA_RADIUS * EQUAL_AREA_RADIUS * Math.toRadians(x2 - x1) * meanSine;
    }
}
