package org.beacon112.protocol.geojson;

/** A file is not usable GeoJSON; the message names the place, the cause and the remedy. */
public final class GeoJsonException extends Exception {
    private static final long serialVersionUID = 1L;

    public GeoJsonException(String message) {
        super(message);
    }
}
