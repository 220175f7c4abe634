package org.beacon112.protocol.held;

/** The forms in which a location may be asked for (RFC 5985, 6.2). */
public enum LocationType {
    GEODETIC("geodetic"),
    CIVIC("civic"),
    LOCATION_URI("locationURI");

    private final String token;

    LocationType(String token) {
        this.token = token;
    }

    public String token() {
        return token;
    }
}
