package org.beacon112.protocol.aml;

/** A message is not AML, or its position is impossible. The text names the cause and quotes nothing. */
public final class AmlException extends Exception {
    private static final long serialVersionUID = 1L;

    AmlException(String message) {
        super(message);
    }
}
