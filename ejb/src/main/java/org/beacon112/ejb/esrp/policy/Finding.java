package org.beacon112.ejb.esrp.policy;

/**
 * What the check found in a policy.
 *
 * @param message a sentence that says where, and how to mend it
 */
public record Finding(Kind kind, String message) {
    public enum Kind {
        UNKNOWN_QUEUE(true),
        LOOP(true),
        NEVER_FIRES(true),
        NO_ROUTE(true),
        TIE(false),
        BUSY(false),
        EXPIRED(false),
        UNCHECKED(false),
        ENCODING(false);

        private final boolean error;

        Kind(boolean error) {
            this.error = error;
        }
    }

    /** An error keeps the policy from going live; a warning does not. */
    public boolean isError() {
        return kind.error;
    }
}
