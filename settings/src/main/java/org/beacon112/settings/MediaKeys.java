package org.beacon112.settings;

/** The settings of media ports and the relay. */
public final class MediaKeys {
    static final Declarations KEYS = new Declarations();

    private MediaKeys() {}
}
