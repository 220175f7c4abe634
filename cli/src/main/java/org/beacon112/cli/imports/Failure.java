package org.beacon112.cli.imports;

/** The command cannot go on; the message is a sentence for the user. */
final class Failure extends Exception {
    private static final long serialVersionUID = 1L;

    Failure(String message) {
        super(message);
    }
}
