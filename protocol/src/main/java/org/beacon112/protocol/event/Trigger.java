package org.beacon112.protocol.event;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** One condition in a filter's {@code trigger} (RFC 6447, 3). */
sealed interface Trigger {
    /** @param before what the last NOTIFY said */
    boolean fires(Sighting before, Sighting now);

    /** 3.1, without altitude. Each source is measured against itself, and a new one against the best before. */
    record Moved(double metres) implements Trigger {
        @Override
        public boolean fires(Sighting before, Sighting now) {
            List<Location> earlier = before.geodetic();
            return now.geodetic().stream()
                    .anyMatch(location -> earlier.stream()
                            .filter(other -> Objects.equals(other.source(), location.source()))
                            .findFirst()
                            .or(() -> earlier.stream().findFirst())
                            .map(other -> centre(other).metresTo(centre(location)) >= metres)
                            .orElse(true));
        }

        private static Position centre(Location location) {
            return requireNonNull(location.shape()).centre();
        }
    }

    /** 3.2 and 3.3. */
    record Changed(
            String element,
            @Nullable String from,
            @Nullable String to,
            @Nullable Double by) implements Trigger {
        @Override
        public boolean fires(Sighting before, Sighting now) {
            String old = before.value(element).orElse("");
            String current = now.value(element).orElse("");
            return !old.equals(current)
                    && (from == null || from.equals(old))
                    && (to == null || to.equals(current))
                    && (by == null || Math.abs(number(current) - number(old)) >= by);
        }
    }

    /** 3.4: a device is on one side when it is there with a confidence of 50 %. */
    record EnterOrExit(Geometry region) implements Trigger {
        /** Where a location states none (RFC 5491, 5). */
        private static final int USUAL_CONFIDENCE = 95;

        @Override
        public boolean fires(Sighting before, Sighting now) {
            Optional<Boolean> inside = isInside(now);
            return inside.isPresent() && !inside.equals(isInside(before));
        }

        private Optional<Boolean> isInside(Sighting sighting) {
            return sighting.geodetic().stream().findFirst().flatMap(location -> {
                Geometry area = requireNonNull(location.shape()).toGeometry();
                double share = area.getArea() == 0
                        ? (region.intersects(area) ? 1 : 0)
                        : OverlayNGRobust.overlay(region, area, OverlayNG.INTERSECTION)
                                        .getArea()
                                / area.getArea();
                int confidence = requireNonNullElse(location.confidence(), USUAL_CONFIDENCE);
                return Math.max(share, 1 - share) * confidence >= 50 ? Optional.of(share > 0.5) : Optional.empty();
            });
        }
    }

    /** NaN for what is none. */
    static double number(String text) {
        return text.matches("[+-]?\\d{1,15}(?:\\.\\d{0,15})?(?:[eE][+-]?\\d{1,2})?")
                ? Double.parseDouble(text)
                : Double.NaN;
    }
}
