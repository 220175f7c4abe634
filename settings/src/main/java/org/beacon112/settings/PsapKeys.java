package org.beacon112.settings;

public final class PsapKeys {
    static final Declarations KEYS = new Declarations();

    private PsapKeys() {}
}
