package org.beacon112.ejb.ecrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

class AreaTest {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    @Test
    void anOctantIsAnEighthOfTheEarth() {
        assertThat(new Area(FACTORY.toGeometry(new Envelope(0, 90, 0, 90))).squareMetres())
                .isCloseTo(510_065_622e6 / 8, withinPercentage(1e-4));
    }

    @Property(seed = "112", tries = 200)
    void overlapAndContainmentAgreeWithJts(@ForAll long seed) {
        Random random = new Random(seed);
        double lat = random.nextDouble(-70, 70);
        Geometry boundary =
                OverlayNGRobust.overlay(star(random, lat, 1, 600), star(random, lat, 0.2, 20), OverlayNG.DIFFERENCE);
        Geometry shape = star(random, lat + random.nextDouble(-1, 1), Math.pow(10, random.nextDouble(-3, 0.3)), 60);
        Area area = new Area(boundary);

        double expected = new Area(OverlayNGRobust.overlay(boundary, shape, OverlayNG.INTERSECTION)).squareMetres();
        assertThat(area.overlap(new Area(shape))).isCloseTo(expected, within(0.05 + expected * 1e-9));
        for (Coordinate point : shape.getCoordinates()) {
            assertThat(area.covers(point.x, point.y)).isEqualTo(boundary.intersects(FACTORY.createPoint(point)));
        }
        assertThat(boundary.getCoordinates()).allMatch(vertex -> area.covers(vertex.x, vertex.y));
    }

    private static Geometry star(Random random, double lat, double radius, int maxVertices) {
        Coordinate[] ring = new Coordinate[random.nextInt(5, maxVertices)];
        double turn = (random.nextBoolean() ? 2 : -2) * Math.PI / (ring.length - 1);
        double lon = 8 + random.nextDouble(-0.5, 0.5);
        for (int i = 0; i < ring.length - 1; i++) {
            double reach = radius * random.nextDouble(0.6, 1);
            ring[i] = new Coordinate(lon + reach * Math.cos(i * turn), lat + reach * Math.sin(i * turn));
        }
        ring[ring.length - 1] = ring[0];
        return FACTORY.createPolygon(ring);
    }
}
