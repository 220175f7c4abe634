package org.beacon112.ejb.translation;

/** A text was not translated. The message names the cause, and is fit for logs. */
public final class TranslationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TranslationException(String message) {
        super(message);
    }
}
