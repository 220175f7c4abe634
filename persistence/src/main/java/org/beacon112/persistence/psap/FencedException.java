package org.beacon112.persistence.psap;

import java.util.stream.Stream;

/** A change was not stored, since its {@link Tenure} has ended: another node has the conversation. */
public final class FencedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public FencedException() {
        super("another node has taken the conversation", null, false, false);
    }

    /** Whether a future has failed with one. */
    public static boolean in(Throwable failure) {
        return Stream.of(failure, failure.getCause()).anyMatch(FencedException.class::isInstance);
    }
}
