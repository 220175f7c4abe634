package org.beacon112.ejb.esrp.policy;

/** A policy, or a question about routing, is refused. The message is a sentence for the operator. */
public final class PolicyException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Reason {
        MALFORMED,
        TOO_LARGE,
        UNKNOWN,
        CONFLICT,
        BUSY
    }

    private final Reason reason;

    public PolicyException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
