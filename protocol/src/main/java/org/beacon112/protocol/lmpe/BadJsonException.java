package org.beacon112.protocol.lmpe;

/** JSON that is not what LMPE asks for. The message names the field, and quotes no value. */
public final class BadJsonException extends Exception {
    private static final long serialVersionUID = 1L;

    public BadJsonException(String cause) {
        super(cause);
    }
}
