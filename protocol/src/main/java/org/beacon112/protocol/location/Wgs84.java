package org.beacon112.protocol.location;

import org.locationtech.jts.geom.Coordinate;

/** Short distances on the WGS 84 ellipsoid: its curvature at the starting point, carried along a great circle. */
final class Wgs84 {
    /** No place is farther away than this. */
    static final double MAX_METRES = 20_000_000;

    private static final double SEMI_MAJOR_AXIS = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

    private final Position origin;
    private final double sinLat;
    private final double cosLat;
    private final double meridianRadius;
    private final double primeVerticalRadius;

    Wgs84(Position origin) {
        this.origin = origin;
        sinLat = Math.sin(Math.toRadians(origin.lat()));
        cosLat = Math.cos(Math.toRadians(origin.lat()));
        double w = 1 - ECCENTRICITY_SQUARED * sinLat * sinLat;
        primeVerticalRadius = SEMI_MAJOR_AXIS / Math.sqrt(w);
        meridianRadius = primeVerticalRadius * (1 - ECCENTRICITY_SQUARED) / w;
    }

    /** The place at a distance and a bearing (radians from north). Its longitude may pass ±180. */
    Coordinate travel(double metres, double bearing) {
        double north = metres * Math.cos(bearing) / meridianRadius;
        double east = metres * Math.sin(bearing) / primeVerticalRadius;
        double arc = Math.sqrt(north * north + east * east);
        if (arc == 0) {
            return new Coordinate(origin.lon(), origin.lat());
        }
        double sinc = Math.sin(arc) / arc;
        double cosArc = Math.cos(arc);
        double sinEnd = Math.max(-1, Math.min(1, sinLat * cosArc + cosLat * sinc * north));
        double lon = Math.atan2(east * sinc, cosLat * cosArc - sinLat * sinc * north);
        return new Coordinate(origin.lon() + Math.toDegrees(lon), Math.toDegrees(Math.asin(sinEnd)));
    }

    /** The inverse of {@link #travel}. */
    double metresTo(Position other) {
        double lat = Math.toRadians(other.lat());
        double lon = Math.toRadians(other.lon() - origin.lon());
        double east = Math.cos(lat) * Math.sin(lon);
        double north = cosLat * Math.sin(lat) - sinLat * Math.cos(lat) * Math.cos(lon);
        double arc =
                Math.atan2(Math.hypot(east, north), sinLat * Math.sin(lat) + cosLat * Math.cos(lat) * Math.cos(lon));
        double bearing = Math.atan2(east, north);
        return arc * Math.hypot(meridianRadius * Math.cos(bearing), primeVerticalRadius * Math.sin(bearing));
    }

    /** The degrees of latitude that a distance spans. */
    double degrees(double metres) {
        return Math.toDegrees(metres / meridianRadius);
    }

    /** The same meridian, written within 180 degrees of another. */
    static double near(double lon, double otherLon) {
        return lon - 360 * Math.rint((lon - otherLon) / 360);
    }
}
