package org.beacon112.protocol.location;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

class ShapeTest {
    private static final Position BERN = new Position(46.948, 7.447);

    @Test
    void concavePartsKeepTheirFormUnlessTheyCouldCrossTooOften() {
        List<Shape> apart =
                IntStream.range(0, 10).mapToObj(i -> band(8 + i * 0.1)).toList();
        List<Shape> heaped =
                IntStream.range(0, 10).mapToObj(i -> band(8 + i * 1e-6)).toList();
        double one = band(8).toGeometry().getArea();
        assertThat(new Shape.Multi(apart).toGeometry().getArea() / one).isCloseTo(10, within(0.01));
        assertThat(new Shape.Multi(heaped).toGeometry().getArea() / one).isGreaterThan(4);
    }

    private static Shape band(double lon) {
        return new Shape.ArcBand(new Position(47, lon), 900, 1000, 0, 180);
    }

    @Test
    void aCircleIsRoundInMetres() {
        // At 60 degrees, a degree is 111,412 m of latitude and 55,800 m of longitude.
        Envelope box = new Shape.Circle(new Position(60, 10), 1000).toGeometry().getEnvelopeInternal();
        assertThat(box.getHeight() * 111_412).isCloseTo(2000, within(0.1));
        assertThat(box.getWidth() * 55_800).isCloseTo(2000, within(0.1));
    }

    @Test
    void anEllipseIsTurnedClockwiseFromNorth() {
        Geometry outline = new Shape.Ellipse(new Position(0, 0), 10_000, 500, 45).toGeometry();
        assertThat(outline.contains(Outlines.point(new Position(0.05, 0.05)))).isTrue();
        assertThat(outline.contains(Outlines.point(new Position(0.05, -0.05)))).isFalse();
    }

    @Test
    void anArcBandIsCentredOnTheBandNotOnTheMast() {
        Shape band = new Shape.ArcBand(BERN, 3000, 4000, 80, 20);
        assertThat(new Wgs84(BERN).metresTo(band.centre())).isCloseTo(3506, within(5.0));
        assertThat(band.centre().lon()).isGreaterThan(BERN.lon() + 0.04);
        assertThat(band.uncertaintyMetres()).isCloseTo(818, within(5.0));
    }

    @Test
    void aFullArcBandHasAHole() {
        Geometry ring = new Shape.ArcBand(BERN, 3000, 4000, 0, 360).toGeometry();
        assertThat(ring.getArea() / new Shape.Circle(BERN, 4000).toGeometry().getArea())
                .isCloseTo(7.0 / 16, within(1e-3));
    }

    @Test
    void aBandTooThinToDrawStillHasAPlace() {
        Shape band = new Shape.ArcBand(BERN, 0, 1e-12, 0, 360);
        Shape speck = new Shape.Circle(BERN, 3e-10);
        assertThat(new Shape.Multi(List.of(band, speck, band)).centre().lat()).isCloseTo(BERN.lat(), within(1e-9));
    }

    @Test
    void aPolygonMayCrossTheAntimeridian() {
        Shape shape = new Shape.Polygon(List.of(
                new Position(-1, 179.5), new Position(-1, -178.5), new Position(1, -178.5), new Position(1, 179.5)));
        assertThat(shape.toGeometry().getArea()).isEqualTo(4);
        assertThat(shape.centre().lon()).isEqualTo(-179.5);
    }

    @Property(seed = "112", tries = 300)
    void everyShapeHasAValidOutline(@ForAll("shapes") Shape shape) {
        Geometry outline = shape.toGeometry();
        assertThat(outline.isValid()).isTrue();
        assertThat(outline.isEmpty()).isFalse();
        assertThat(outline.getSRID()).isEqualTo(4326);
        assertThat(shape.uncertaintyMetres()).isBetween(0.0, 2.1e7);
    }

    @Provide
    static Arbitrary<Shape> shapes() {
        Arbitrary<Position> places = Combinators.combine(
                        Arbitraries.doubles().between(-90, 90).ofScale(6),
                        Arbitraries.doubles().between(-180, 180).ofScale(6))
                .as(Position::new);
        Arbitrary<Double> metres = Arbitraries.doubles().between(0, 9e6);
        Arbitrary<Double> angles = Arbitraries.doubles().between(0.01, 360);
        Arbitrary<Shape> areas = Arbitraries.oneOf(
                Combinators.combine(places, metres).as(Shape.Circle::new),
                Combinators.combine(places, metres, metres, angles).as(Shape.Ellipse::new),
                Combinators.combine(places, metres, metres, angles, angles)
                        .as((at, inner, width, start, opening) ->
                                new Shape.ArcBand(at, inner, inner + width + 1, start, opening)),
                places.list().ofMinSize(3).ofMaxSize(12).map(Shape.Polygon::new));
        return Arbitraries.oneOf(
                areas,
                places.map(Shape.Point::new),
                areas.list().ofMinSize(2).ofMaxSize(4).map(Shape.Multi::new));
    }
}
