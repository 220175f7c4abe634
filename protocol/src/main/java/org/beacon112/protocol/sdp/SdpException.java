package org.beacon112.protocol.sdp;

/** A body that is no session description, or is past the parser's bounds. */
public final class SdpException extends Exception {
    private static final long serialVersionUID = 1;

    SdpException(String message) {
        super(message);
    }
}
