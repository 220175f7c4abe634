package org.beacon112.protocol.ecall;

/** An MSD could not be read; the message names the cause and quotes none of its content. */
public final class MsdException extends Exception {
    private static final long serialVersionUID = 1L;

    MsdException(String message) {
        super(message);
    }
}
