package org.beacon112.ejb.console.oidc;

/** A sign-in by OpenID Connect has failed. The message is for the audit log, and holds no token. */
public final class OidcException extends Exception {
    private static final long serialVersionUID = 1L;

    public enum Kind {
        /** The provider cannot be reached, or makes no sense. */
        UNAVAILABLE,
        /** What the browser or the provider has sent proves nothing. */
        INVALID,
        /** The person is known, but may not use this node. */
        DENIED
    }

    private final Kind kind;

    public OidcException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
