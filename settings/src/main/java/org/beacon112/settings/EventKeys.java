package org.beacon112.settings;

public final class EventKeys {
    static final Declarations KEYS = new Declarations();

    private EventKeys() {}
}
