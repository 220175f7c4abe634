package org.beacon112.protocol.lost;

/** A query that has failed. The message names the cause, and holds no location. */
public final class LostException extends Exception {
    private static final long serialVersionUID = 1L;

    private final LostError error;
    private final String unsupportedProfiles;

    public LostException(LostError error, String message) {
        this(error, message, "unknown");
    }

    LostException(LostError error, String message, String unsupportedProfiles) {
        super(message, null, false, false);
        this.error = error;
        this.unsupportedProfiles = unsupportedProfiles;
    }

    public LostError error() {
        return error;
    }

    String unsupportedProfiles() {
        return unsupportedProfiles;
    }
}
