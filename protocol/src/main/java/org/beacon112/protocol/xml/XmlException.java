package org.beacon112.protocol.xml;

/** A document could not be read; the message names the cause and quotes none of its content. */
public final class XmlException extends Exception {
    private static final long serialVersionUID = 1L;

    public XmlException(String message) {
        super(message);
    }
}
