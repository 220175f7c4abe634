package org.beacon112.ejb.ecrf.imports;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.beacon112.ejb.ecrf.AddressPoint;
import org.beacon112.ejb.ecrf.Boundary;
import org.beacon112.ejb.ecrf.Ecrf;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.lost.Mapping;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/**
 * A layer small enough to draw.
 *
 * @param areas the largest {@value #MAX_AREAS}, simplified
 * @param addresses an even sample of at most {@value #MAX_ADDRESSES}
 */
public record Sketch(List<Ecrf.Outline> areas, List<Position> addresses, boolean complete) {
    static final int MAX_AREAS = 5_000;
    static final int MAX_ADDRESSES = 1_000;

    /** An outline strays by at most this share of the layer's extent, */
    private static final double OF_THE_LAYER = 1.0 / 4_000;

    /** and of its own. */
    private static final double OF_THE_AREA = 1.0 / 100;

    public static Sketch of(Layer layer) {
        double tolerance = LayerImport.extent(layer).maxExtent() * OF_THE_LAYER;
        List<Boundary> drawable = layer.boundaries().stream()
                .filter(boundary -> !boundary.geometry().isEmpty())
                .sorted(Comparator.comparingDouble(Boundary::squareMetres).reversed())
                .toList();
        List<AddressPoint> points = layer.addresses();
        int stride = Math.max(1, (points.size() + MAX_ADDRESSES - 1) / MAX_ADDRESSES);
        return new Sketch(
                drawable.stream()
                        .limit(MAX_AREAS)
                        .map(boundary -> outline(boundary, tolerance))
                        .toList(),
                IntStream.iterate(0, i -> i < points.size(), i -> i + stride)
                        .mapToObj(i -> points.get(i).position())
                        .toList(),
                drawable.size() <= MAX_AREAS && stride == 1);
    }

    /** The gaps and overlaps of a stored layer, as its import found them. This can take as long. */
    public static List<Warning> flaws(Layer layer) {
        Warnings warnings = new Warnings();
        new CoverageCheck(warnings, Overlays.BUDGET, Progress.NONE).check(layer.boundaries());
        return warnings.toList();
    }

    private static Ecrf.Outline outline(Boundary boundary, double tolerance) {
        Mapping mapping = boundary.mapping();
        double own = boundary.geometry().getEnvelopeInternal().maxExtent() * OF_THE_AREA;
        return new Ecrf.Outline(
                mapping.displayName(),
                mapping.service().toString(),
                mapping.uri(),
                TopologyPreservingSimplifier.simplify(boundary.geometry(), Math.min(tolerance, own)));
    }
}
