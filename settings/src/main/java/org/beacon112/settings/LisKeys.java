package org.beacon112.settings;

public final class LisKeys {
    static final Declarations KEYS = new Declarations();

    private LisKeys() {}
}
