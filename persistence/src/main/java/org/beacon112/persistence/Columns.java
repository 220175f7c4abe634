package org.beacon112.persistence;

import org.beacon112.protocol.location.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.PrecisionModel;

/** Values as columns take them. */
public final class Columns {
    private static final GeometryFactory WGS_84 = new GeometryFactory(new PrecisionModel(), 4326);

    private Columns() {}

    /** PostgreSQL stores no NUL in text, and one would cost the whole message. */
    public static String text(String text) {
        return text.replace('\0', '\uFFFD');
    }

    public static @Nullable String optionalText(@Nullable String text) {
        return text == null ? null : text(text);
    }

    public static Point point(Position position) {
        return WGS_84.createPoint(new Coordinate(position.lon(), position.lat()));
    }

    public static Position position(Point point) {
        return new Position(point.getY(), point.getX());
    }
}
