package org.beacon112.settings;

public final class TlsKeys {
    static final Declarations KEYS = new Declarations();

    private TlsKeys() {}
}
