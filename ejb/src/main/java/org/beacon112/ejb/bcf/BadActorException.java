package org.beacon112.ejb.bcf;

/** A report, or its lifting, was not taken. The message names the cause. */
public final class BadActorException extends Exception {
    /** TS 103 479, 6.2.2.2. */
    public static final int NO_SUCH_SOURCE = 433;

    public static final int UNSPECIFIED = 454;

    private static final long serialVersionUID = 1L;

    private final int status;

    BadActorException(int status, String message) {
        super(message);
        this.status = status;
    }

    public int status() {
        return status;
    }
}
