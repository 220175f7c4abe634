package org.beacon112.ejb.esrp.policy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beacon112.protocol.location.Position;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** The named areas of one policy: GeoJSON polygons. A location is within one if its centre is. */
final class Areas {
    private static final GeometryFactory PLANE = new GeometryFactory();
    private static final int MAX_AREAS = 200;

    private final Map<String, Geometry> outlines = new LinkedHashMap<>();
    private final Map<String, IndexedPointInAreaLocator> locators = new LinkedHashMap<>();

    Areas(JsonField document) {
        document.membersOf("areas").forEach((name, field) -> {
            if (outlines.size() == MAX_AREAS) {
                throw field.refused("is one more than the " + MAX_AREAS + " areas that a policy may have");
            }
            Geometry outline = geometry(field);
            IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(outline);
            // Builds the index now, and not for the first call.
            locator.locate(outline.getCoordinate());
            outlines.put(document.required("areas").name(name).line(), outline);
            locators.put(name, locator);
        });
    }

    Condition within(JsonField field) {
        String name = field.oneOf(outlines.keySet());
        return Subject.<Optional<Position>>of(
                        "location", Situation::position, place -> words(place, name), this::samples)
                .is(place -> holds(name, place));
    }

    private String words(Optional<Position> place, String name) {
        return place.isEmpty()
                ? "there are no coordinates"
                : "the location is " + (holds(name, place) ? "within " : "outside ") + name;
    }

    private boolean holds(String name, Optional<Position> place) {
        return place.isPresent()
                && requireNonNull(locators.get(name))
                                .locate(new Coordinate(
                                        place.get().lon(), place.get().lat()))
                        != org.locationtech.jts.geom.Location.EXTERIOR;
    }

    /** The South Pole for anywhere else, no place, and a place in each piece that the outlines cut the map into. */
    private Collection<Optional<Position>> samples() {
        Polygonizer pieces = new Polygonizer();
        pieces.add(OverlayNGRobust.union(
                outlines.values().stream().map(Geometry::getBoundary).toList()));
        List<Optional<Position>> places = new ArrayList<>(List.of(Optional.of(new Position(-90, 0)), Optional.empty()));
        for (Object piece : pieces.getPolygons()) {
            Coordinate inside = ((Geometry) piece).getInteriorPoint().getCoordinate();
            places.add(Optional.of(new Position(inside.y, inside.x)));
        }
        return places;
    }

    private static Geometry geometry(JsonField field) {
        boolean several =
                field.required("type").oneOf(List.of("Polygon", "MultiPolygon")).equals("MultiPolygon");
        JsonField coordinates = field.required("coordinates");
        Geometry outline = several
                ? PLANE.createMultiPolygon(
                        coordinates.oneOrMore().stream().map(Areas::polygon).toArray(Polygon[]::new))
                : polygon(coordinates);
        TopologyValidationError fault = new IsValidOp(outline).getValidationError();
        if (fault != null) {
            throw field.refused("is no valid polygon: " + fault);
        }
        return outline;
    }

    private static Polygon polygon(JsonField field) {
        List<LinearRing> rings = field.oneOrMore().stream().map(Areas::ring).toList();
        return PLANE.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
    }

    private static LinearRing ring(JsonField field) {
        Coordinate[] points = field.items().stream().map(Areas::point).toArray(Coordinate[]::new);
        if (points.length < 4 || !points[0].equals2D(points[points.length - 1])) {
            throw field.refused("must have four points or more, the last equal to the first");
        }
        return PLANE.createLinearRing(points);
    }

    private static Coordinate point(JsonField field) {
        List<JsonField> numbers = field.items();
        if (numbers.size() < 2) {
            throw field.refused("must be [longitude, latitude]");
        }
        return new Coordinate(numbers.get(0).number(-180, 180), numbers.get(1).number(-90, 90));
    }
}
