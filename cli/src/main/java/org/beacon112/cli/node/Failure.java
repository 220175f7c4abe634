package org.beacon112.cli.node;

/** The command cannot go on; the message is a sentence for the user. */
public final class Failure extends Exception {
    private static final long serialVersionUID = 1L;

    public Failure(String message) {
        super(message);
    }
}
