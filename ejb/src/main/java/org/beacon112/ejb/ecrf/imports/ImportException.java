package org.beacon112.ejb.ecrf.imports;

/** A request about layers was refused and nothing has changed; the message names the cause and the remedy. */
public final class ImportException extends Exception {
    private static final long serialVersionUID = 1L;

    public enum Reason {
        INVALID,
        TOO_LARGE,
        UNKNOWN,
        CONFLICT,
        BUSY
    }

    private final Reason reason;

    public ImportException(String message) {
        this(Reason.INVALID, message);
    }

    public ImportException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
