package org.beacon112.settings;

/** The settings of calls, the bridge and assisting services. */
public final class BridgeKeys {
    static final Declarations KEYS = new Declarations();

    private BridgeKeys() {}
}
