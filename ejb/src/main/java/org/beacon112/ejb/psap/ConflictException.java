package org.beacon112.ejb.psap;

/** A call taker's action does not fit the conversation's state. The message says why. */
public final class ConflictException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ConflictException(String sentence) {
        super(sentence);
    }

    static ConflictException closed() {
        return new ConflictException("The conversation is closed.");
    }
}
