package org.beacon112.protocol.stir;

import static java.util.Objects.requireNonNull;

/** An Identity header that is not to be believed. */
public final class IdentityException extends Exception {
    private static final long serialVersionUID = 1L;

    private final Reason reason;

    public IdentityException(Reason reason, String description) {
        super(description, null, false, false);
        this.reason = reason;
    }

    static IdentityException invalid(String description) {
        return new IdentityException(Reason.INVALID_IDENTITY_HEADER, description);
    }

    public Verification verification() {
        return Verification.failed(reason, requireNonNull(getMessage()));
    }
}
