package org.beacon112.protocol.cap;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;

/** Reads an area's polygons ({@code lat,lon lat,lon …}) and circles ({@code lat,lon kilometres}). */
final class AreaShapes {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,]+");

    private AreaShapes() {}

    /** The union of the shapes that can be read. */
    static Optional<Shape> read(Alert.Area area) {
        List<Shape> shapes = Stream.concat(
                        area.polygons().stream().flatMap(text -> shape(text, AreaShapes::polygon)),
                        area.circles().stream().flatMap(text -> shape(text, AreaShapes::circle)))
                .toList();
        List<Shape> areas =
                shapes.stream().filter(shape -> !(shape instanceof Shape.Point)).toList();
        return areas.size() > 1
                ? Optional.of(new Shape.Multi(areas))
                : Stream.concat(areas.stream(), shapes.stream()).findFirst();
    }

    private static Stream<Shape> shape(String text, Function<double[], Shape> reader) {
        try {
            double[] numbers = SEPARATORS
                    .splitAsStream(text)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return numbers.length < 2 ? Stream.empty() : Stream.of(reader.apply(numbers));
        } catch (IllegalArgumentException noPlace) {
            return Stream.empty();
        }
    }

    private static Shape circle(double[] numbers) {
        if (numbers.length > 3) {
            throw new IllegalArgumentException("a circle is a centre and a radius");
        }
        Position centre = new Position(numbers[0], numbers[1]);
        return numbers.length == 3 && numbers[2] > 0
                ? new Shape.Circle(centre, numbers[2] * 1000)
                : new Shape.Point(centre);
    }

    private static Shape polygon(double[] numbers) {
        if (numbers.length % 2 != 0) {
            throw new IllegalArgumentException("a polygon is pairs of latitude and longitude");
        }
        List<Position> ring = new ArrayList<>();
        for (int i = 0; i < numbers.length; i += 2) {
            ring.add(new Position(numbers[i], numbers[i + 1]));
        }
        if (ring.get(0).equals(ring.get(ring.size() - 1))) {
            ring.remove(ring.size() - 1);
        }
        return new Shape.Polygon(ring);
    }
}
