package org.beacon112.settings;

/** The settings of the call log and alarms. */
public final class CallLogKeys {
    static final Declarations KEYS = new Declarations();

    private CallLogKeys() {}
}
