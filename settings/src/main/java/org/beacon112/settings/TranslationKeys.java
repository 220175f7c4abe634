package org.beacon112.settings;

public final class TranslationKeys {
    static final Declarations KEYS = new Declarations();

    private TranslationKeys() {}
}
