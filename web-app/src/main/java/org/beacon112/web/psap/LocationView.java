package org.beacon112.web.psap;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Shape;
import org.beacon112.web.Names;
import org.beacon112.web.Polygons;
import org.jspecify.annotations.Nullable;

/**
 * One location of a trail, as the API shows it.
 *
 * @param radius in metres, about the centre, holding the whole shape
 * @param outline rings of {@code [lat, lon]}, for shapes other than point and circle
 */
public record LocationView(
        Instant at,
        @Nullable Double lat,
        @Nullable Double lon,
        @Nullable Double radius,
        @Nullable String shape,
        @Nullable List<List<List<Double>>> outline,
        @Nullable Map<String, String> civic,
        @Nullable String method,
        @Nullable Integer confidence,
        @Nullable Instant measuredAt,
        String origin,
        @Nullable String source,
        @Nullable String provider) {
    public LocationView(
            Instant at,
            @Nullable Double lat,
            @Nullable Double lon,
            @Nullable Double radius,
            @Nullable String shape,
            @Nullable List<List<List<Double>>> outline,
            @Nullable Map<String, String> civic,
            @Nullable String method,
            @Nullable Integer confidence,
            @Nullable Instant measuredAt) {
        this(at, lat, lon, radius, shape, outline, civic, method, confidence, measuredAt, "value", null, null);
    }

    static LocationView of(Fix fix) {
        Location location = fix.location();
        Shape shape = location.shape();
        return new LocationView(
                fix.at(),
                shape == null ? null : shape.centre().lat(),
                shape == null ? null : shape.centre().lon(),
                shape == null || shape instanceof Shape.Point ? null : shape.uncertaintyMetres(),
                shape == null ? null : shape.kind(),
                shape == null || shape instanceof Shape.Point || shape instanceof Shape.Circle ? null : outline(shape),
                location.civic() == null ? null : location.civic().elements(),
                location.method(),
                location.confidence(),
                location.timestamp(),
                Names.of(fix.origin()),
                location.source(),
                location.provider());
    }

    private static List<List<List<Double>>> outline(Shape shape) {
        return Polygons.of(shape.toGeometry(), at -> List.of(at.y, at.x)).stream()
                .flatMap(List::stream)
                .toList();
    }
}
