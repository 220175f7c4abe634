package org.beacon112.settings;

/** A wrong setting. The message is one sentence that names it and says what is expected. */
public final class SettingsException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SettingsException(String sentence) {
        super(sentence);
    }
}
