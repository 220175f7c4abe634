package org.beacon112.settings;

/** The settings of the call taker's desk. */
public final class DeskKeys {
    static final Declarations KEYS = new Declarations();

    private DeskKeys() {}
}
