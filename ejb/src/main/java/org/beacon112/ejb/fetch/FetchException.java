package org.beacon112.ejb.fetch;

import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;

/** Something could not be fetched. The message names the cause and at most the host, so it may be logged. */
public final class FetchException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean timeout;

    public FetchException(String message) {
        this(message, false);
    }

    private FetchException(String message, boolean timeout) {
        super(message);
        this.timeout = timeout;
    }

    /** Says in words why an exchange with a host failed. */
    public static FetchException of(String host, Throwable failure) {
        Throwable cause = unwrap(failure);
        if (cause instanceof FetchException known) {
            return known;
        }
        return cause instanceof TimeoutException
                ? new FetchException(host + " did not answer in time", true)
                : new FetchException(
                        host + " could not be asked: " + cause.getClass().getSimpleName());
    }

    /** The failure that a stage of a future was given. */
    public static Throwable unwrap(Throwable failure) {
        return failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
    }

    public boolean isTimeout() {
        return timeout;
    }
}
