package org.beacon112.settings;

/** What a user may do. The user's name in the credentials file decides it. */
public enum Role {
    ADMIN,
    TAKER,
    PROVIDER,
    PSAP
}
