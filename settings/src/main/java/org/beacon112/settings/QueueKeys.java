package org.beacon112.settings;

public final class QueueKeys {
    static final Declarations KEYS = new Declarations();

    private QueueKeys() {}
}
