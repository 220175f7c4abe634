package org.beacon112.persistence.console;

import org.jspecify.annotations.Nullable;

/**
 * A user's row.
 *
 * @param role the name of the role's constant
 * @param secret a password's hash; for OpenID Connect, the digest of the issuer and the subject
 * @param stamp is renewed to end the user's sign-ins
 */
public record StoredUser(
        String name, Source source, String role, @Nullable String psap, String secret, String stamp, boolean disabled) {
    /** Where a user was declared. */
    public enum Source {
        FILE,
        CONSOLE,
        OIDC
    }
}
