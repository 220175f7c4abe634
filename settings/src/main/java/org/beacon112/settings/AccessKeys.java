package org.beacon112.settings;

/** The settings of sign-in and the audit log. */
public final class AccessKeys {
    static final Declarations KEYS = new Declarations();

    private AccessKeys() {}
}
