package org.beacon112.settings;

public final class PemeaKeys {
    static final Declarations KEYS = new Declarations();

    private PemeaKeys() {}
}
