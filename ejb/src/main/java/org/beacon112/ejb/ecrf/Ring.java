package org.beacon112.ejb.ecrf;

import java.util.Arrays;
import org.locationtech.jts.geom.CoordinateSequence;

/**
 * A closed ring as a binary tree of runs of edges, each with its box and its sweep. A run whose box is clear of the
 * question is answered from its two ends, so the cost grows with the logarithm of the vertices. Immutable.
 */
final class Ring {
    /** Results of {@link #locate}, which combine by {@link #combine}. */
    static final int OUTSIDE = 0;

    private static final int INSIDE = 1;
    private static final int ON_EDGE = 2;
    private static final int LEAF_EDGES = 8;
    private static final int ROOT = 0;

    private final double[] xs;
    private final double[] ys;
    private final int edges;
    private final double[] west;
    private final double[] south;
    private final double[] east;
    private final double[] north;
    private final double[] sweep;
    /** Turns sweeps so that a shell's are positive and a hole's negative, whichever way the ring runs. */
    private final double sign;

    Ring(CoordinateSequence vertices, boolean hole, double shiftX) {
        edges = vertices.size() - 1;
        xs = new double[edges + 1];
        ys = new double[edges + 1];
        Arrays.setAll(xs, i -> vertices.getX(i) + shiftX);
        Arrays.setAll(ys, vertices::getY);
        int nodes = 2 * leaves(edges) - 1;
        west = new double[nodes];
        south = new double[nodes];
        east = new double[nodes];
        north = new double[nodes];
        sweep = new double[nodes];
        build(ROOT, 0, edges);
        sign = (sweep[ROOT] < 0) == hole ? 1 : -1;
    }

    /** Negative for a hole. */
    double squareMetres() {
        return sign * sweep[ROOT];
    }

    int locate(double x, double y) {
        return locate(ROOT, 0, edges, x, y);
    }

    /** Crossings cancel in pairs; being on an edge stays. */
    static int combine(int a, int b) {
        return ((a ^ b) & INSIDE) | ((a | b) & ON_EDGE);
    }

    boolean touches(double minX, double minY, double maxX, double maxY) {
        return touches(ROOT, 0, edges, minX, minY, maxX, maxY);
    }

    /** The area that this ring shares with another area; negative for a hole. */
    double overlap(Area other) {
        return sign * overlap(ROOT, 0, edges, other);
    }

    /** The area of this ring due north of an edge; negative for a hole. */
    double areaNorthOf(Edge edge) {
        return sign * areaNorthOf(ROOT, 0, edges, edge);
    }

    private void build(int node, int from, int to) {
        if (to - from <= LEAF_EDGES) {
            west[node] = xs[to];
            east[node] = xs[to];
            south[node] = ys[to];
            north[node] = ys[to];
            for (int i = from; i < to; i++) {
                include(node, xs[i], ys[i]);
                sweep[node] += chord(i, i + 1).sweep();
            }
            return;
        }
        int middle = middle(from, to);
        int left = node + 1;
        int right = right(node, from, middle);
        build(left, from, middle);
        build(right, middle, to);
        west[node] = Math.min(west[left], west[right]);
        east[node] = Math.max(east[left], east[right]);
        south[node] = Math.min(south[left], south[right]);
        north[node] = Math.max(north[left], north[right]);
        sweep[node] = sweep[left] + sweep[right];
    }

    private void include(int node, double x, double y) {
        west[node] = Math.min(west[node], x);
        east[node] = Math.max(east[node], x);
        south[node] = Math.min(south[node], y);
        north[node] = Math.max(north[node], y);
    }

    /** Counts the crossings of a ray going north. */
    private int locate(int node, int from, int to, double x, double y) {
        if (x < west[node] - Edge.TOLERANCE || x > east[node] + Edge.TOLERANCE || y > north[node] + Edge.TOLERANCE) {
            return OUTSIDE;
        }
        if (y < south[node] - Edge.TOLERANCE) {
            return (xs[from] <= x) == (xs[to] <= x) ? OUTSIDE : INSIDE;
        }
        if (to - from > LEAF_EDGES) {
            int middle = middle(from, to);
            return combine(locate(node + 1, from, middle, x, y), locate(right(node, from, middle), middle, to, x, y));
        }
        int result = OUTSIDE;
        for (int i = from; i < to; i++) {
            Edge edge = chord(i, i + 1);
            if (edge.touches(x, y, x, y)) {
                return ON_EDGE;
            }
            result ^= edge.isNorthOf(x, y) ? INSIDE : OUTSIDE;
        }
        return result;
    }

    private boolean touches(int node, int from, int to, double minX, double minY, double maxX, double maxY) {
        if (maxX < west[node] - Edge.TOLERANCE
                || minX > east[node] + Edge.TOLERANCE
                || maxY < south[node] - Edge.TOLERANCE
                || minY > north[node] + Edge.TOLERANCE) {
            return false;
        }
        if (to - from > LEAF_EDGES) {
            int middle = middle(from, to);
            return touches(node + 1, from, middle, minX, minY, maxX, maxY)
                    || touches(right(node, from, middle), middle, to, minX, minY, maxX, maxY);
        }
        for (int i = from; i < to; i++) {
            if (chord(i, i + 1).touches(minX, minY, maxX, maxY)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Going clockwise, each westward edge adds what the other area has north of it and each eastward edge takes that
     * away. A run clear of the other's outline counts as its chord, plus what lies between the two if it is inside.
     */
    private double overlap(int node, int from, int to, Area other) {
        if (!other.outlineTouches(west[node], south[node], east[node], north[node])) {
            Edge chord = chord(from, to);
            return share(chord, other) + (other.covers(xs[from], ys[from]) ? sweep[node] - chord.sweep() : 0);
        }
        if (to - from > LEAF_EDGES) {
            int middle = middle(from, to);
            return overlap(node + 1, from, middle, other) + overlap(right(node, from, middle), middle, to, other);
        }
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += share(chord(i, i + 1), other);
        }
        return sum;
    }

    private static double share(Edge edge, Area other) {
        return edge.x1() == edge.x2() ? 0 : Math.signum(edge.x1() - edge.x2()) * other.areaNorthOf(edge);
    }

    private double areaNorthOf(int node, int from, int to, Edge edge) {
        if (east[node] <= edge.minX() || west[node] >= edge.maxX() || north[node] <= edge.minY()) {
            return 0;
        }
        if (south[node] >= edge.maxY() && west[node] >= edge.minX() && east[node] <= edge.maxX()) {
            return sweep[node] - edge.sweep(xs[from], xs[to]);
        }
        if (to - from > LEAF_EDGES) {
            int middle = middle(from, to);
            return areaNorthOf(node + 1, from, middle, edge) + areaNorthOf(right(node, from, middle), middle, to, edge);
        }
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += edge.areaUpTo(chord(i, i + 1));
        }
        return sum;
    }

    private static int leaves(int edges) {
        return Math.max(1, (edges + LEAF_EDGES - 1) / LEAF_EDGES);
    }

    /** Every leaf but the last is full, so that memory grows in step with the vertices. */
    private static int middle(int from, int to) {
        return from + leaves(to - from) / 2 * LEAF_EDGES;
    }

    /** Nodes are stored in pre-order: the left child follows its parent, and the right one the left's subtree. */
    private static int right(int node, int from, int middle) {
        return node + 2 * leaves(middle - from);
    }

    private Edge chord(int from, int to) {
        return new Edge(xs[from], ys[from], xs[to], ys[to]);
    }
}
