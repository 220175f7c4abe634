package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.stream.Stream;

/** A call taker's action does not fit the conversation's state. The message says why. */
public final class ConflictException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ConflictException(String sentence) {
        super(sentence);
    }

    /** The refusal that a future has failed with, if that is what it was. */
    public static Optional<ConflictException> in(Throwable failure) {
        return Stream.of(failure, requireNonNullElse(failure.getCause(), failure))
                .filter(ConflictException.class::isInstance)
                .map(ConflictException.class::cast)
                .findFirst();
    }

    static ConflictException closed() {
        return new ConflictException("The conversation is closed.");
    }
}
