package org.beacon112.ejb.ecrf.imports;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.beacon112.ejb.ecrf.AddressPoint;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.imports.Warning.Kind;
import org.locationtech.jts.geom.Coordinate;

/** Finds the single features that have their axes swapped in a file whose others have not. */
final class StrayCheck {
    private static final double FAR_DEGREES = 10;
    private static final double NEAR_DEGREES = 3;
    private static final int MIN_FEATURES = 3;

    private StrayCheck() {}

    static void check(Layer layer, Warnings warnings) {
        check(
                layer.boundaries().stream()
                        .filter(each -> !each.geometry().isEmpty())
                        .toList(),
                each -> each.geometry().getEnvelopeInternal().centre(),
                each -> each.label(),
                warnings);
        check(
                layer.addresses(),
                (AddressPoint each) ->
                        new Coordinate(each.position().lon(), each.position().lat()),
                each -> each.address().describe(),
                warnings);
    }

    private static <T> void check(
            List<T> all, Function<T, Coordinate> place, Function<T, String> label, Warnings warnings) {
        if (all.size() < MIN_FEATURES) {
            return;
        }
        Coordinate middle =
                new Coordinate(median(all, each -> place.apply(each).x), median(all, each -> place.apply(each).y));
        for (T each : all) {
            Coordinate at = place.apply(each);
            if (at.distance(middle) > FAR_DEGREES && new Coordinate(at.y, at.x).distance(middle) < NEAR_DEGREES) {
                warnings.add(
                        Kind.CRS,
                        label.apply(each) + " seems to have its axes swapped: it lies far from the others,",
                        at);
            }
        }
    }

    private static <T> double median(List<T> all, ToDoubleFunction<T> value) {
        return all.stream().mapToDouble(value).sorted().toArray()[all.size() / 2];
    }
}
