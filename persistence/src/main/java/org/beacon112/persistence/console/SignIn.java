package org.beacon112.persistence.console;

import java.time.Instant;

/**
 * A browser's sign-in.
 *
 * @param digest of its token, which is not stored
 */
public record SignIn(String digest, Instant expiresAt) {}
