package org.beacon112.ejb.desk;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.ejb.ecrf.AddressPoint;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.LiveLayers;
import org.beacon112.protocol.location.Position;

/** Finds the address point of the live layers that is closest to a place. */
@ApplicationScoped
public class NearestAddress {
    static final double MAX_METRES = 2000;
    private static final double MIN_METRES_PER_DEGREE = 110_000;

    /** Each layer's points from south to north, sorted when first asked for and dropped with the layer. */
    private final Cache<List<AddressPoint>, List<AddressPoint>> sorted =
            Caffeine.newBuilder().weakKeys().build();

    private final LiveLayers live;

    @SuppressWarnings("NullAway") // for CDI's proxy, which has no state
    NearestAddress() {
        this(null);
    }

    @Inject
    public NearestAddress(LiveLayers live) {
        this.live = live;
    }

    /** Empty where there is none within {@link #MAX_METRES}. */
    public Optional<AddressPoint> to(Position place) {
        double narrowing = Math.cos(Math.toRadians(place.lat()));
        return live.layers().stream()
                .map(Layer::addresses)
                .flatMap(points -> band(sorted.get(points, NearestAddress::northwards), place))
                // Flat geometry ranks well enough over such a distance.
                .min(Comparator.comparingDouble(point -> Math.hypot(
                        point.position().lat() - place.lat(),
                        Math.IEEEremainder(point.position().lon() - place.lon(), 360) * narrowing)))
                .filter(point -> place.metresTo(point.position()) <= MAX_METRES);
    }

    private static List<AddressPoint> northwards(List<AddressPoint> points) {
        return points.stream()
                .sorted(Comparator.comparingDouble(point -> point.position().lat()))
                .toList();
    }

    private static Stream<AddressPoint> band(List<AddressPoint> points, Position place) {
        double reach = MAX_METRES / MIN_METRES_PER_DEGREE;
        return points.subList(firstFrom(points, place.lat() - reach), firstFrom(points, place.lat() + reach)).stream();
    }

    private static int firstFrom(List<AddressPoint> points, double lat) {
        int low = 0;
        int high = points.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (points.get(middle).position().lat() < lat) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
