package org.beacon112.ejb.directory;

/** An operator's change that was not made. The message is a sentence for the operator. */
public final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Reason {
        INVALID,
        UNKNOWN,
        CONFLICT
    }

    private final Reason reason;

    public Refused(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
