package org.beacon112.ejb.node;

import static java.util.Objects.requireNonNullElse;

import jakarta.ejb.ApplicationException;
import java.io.IOException;

/** The node cannot start. The launcher shows the message, one sentence, in place of a stack trace. */
@ApplicationException
public final class StartupException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StartupException(String what, Throwable cause) {
        super(what + ": " + firstLine(cause), cause);
    }

    private static String firstLine(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null && !(root instanceof IOException)) {
            root = root.getCause();
        }
        return requireNonNullElse(root.getMessage(), root.toString())
                .lines()
                .findFirst()
                .orElse("");
    }
}
