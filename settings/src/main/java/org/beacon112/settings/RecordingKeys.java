package org.beacon112.settings;

/** The settings of recordings. */
public final class RecordingKeys {
    static final Declarations KEYS = new Declarations();

    private RecordingKeys() {}
}
