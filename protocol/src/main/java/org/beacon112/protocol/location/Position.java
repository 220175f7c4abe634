package org.beacon112.protocol.location;

/** A place on the WGS 84 ellipsoid, in degrees. */
public record Position(double lat, double lon) {
    public Position {
        if (!(Math.abs(lat) <= 90)) {
            throw new IllegalArgumentException("latitude " + lat + " is not between -90 and 90");
        }
        if (!(Math.abs(lon) <= 180)) {
            throw new IllegalArgumentException("longitude " + lon + " is not between -180 and 180");
        }
    }

    /** Whether this is 0 0, which senders write when they have no position. */
    public boolean atNullIsland() {
        return lat == 0 && lon == 0;
    }

    public double metresTo(Position other) {
        return new Wgs84(this).metresTo(other);
    }
}
