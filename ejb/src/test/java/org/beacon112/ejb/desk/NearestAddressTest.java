package org.beacon112.ejb.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.beacon112.ejb.ecrf.AddressPoint;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.LiveLayers;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Position;
import org.junit.jupiter.api.Test;

class NearestAddressTest {
    @Test
    void findsWhatMeasuringEveryPointFinds() {
        Random random = new Random(7);
        Supplier<Position> somewhere = () -> new Position(random.nextDouble(60, 60.3), random.nextDouble(10, 10.6));
        List<AddressPoint> points = IntStream.range(0, 100)
                .mapToObj(number -> new AddressPoint(new CivicAddress(Map.of("HNO", "" + number)), somewhere.get()))
                .toList();
        LiveLayers live = new LiveLayers();
        live.install(List.of(layer("some", points.subList(0, 40)), layer("others", points.subList(40, 100))));
        NearestAddress nearest = new NearestAddress(live);

        Set<Boolean> found = new HashSet<>();
        for (int i = 0; i < 200; i++) {
            Position place = somewhere.get();
            Optional<AddressPoint> expected = points.stream()
                    .min(Comparator.comparingDouble(point -> place.metresTo(point.position())))
                    .filter(point -> place.metresTo(point.position()) <= NearestAddress.MAX_METRES);
            assertThat(nearest.to(place)).isEqualTo(expected);
            found.add(expected.isPresent());
        }
        assertThat(found).containsExactlyInAnyOrder(true, false);
    }

    private static Layer layer(String name, List<AddressPoint> points) {
        return new Layer(name, 1, Instant.EPOCH, "test", List.of(), points);
    }
}
