package org.beacon112.settings;

public final class BorderKeys {
    static final Declarations KEYS = new Declarations();

    private BorderKeys() {}
}
