package org.beacon112.gis;

/** A file is not usable; the message names the place, the cause and the remedy. */
public final class GisException extends Exception {
    private static final long serialVersionUID = 1L;

    public GisException(String message) {
        super(message);
    }
}
