package org.beacon112.protocol.held;

/** A HELD error. The message names the cause, and quotes neither a location nor an identity. */
public final class HeldException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final HeldError error;

    public HeldException(HeldError error, String message) {
        super(message);
        this.error = error;
    }

    public HeldError error() {
        return error;
    }
}
