package org.beacon112.protocol.event;

/** Why a SUBSCRIBE or a NOTIFY is refused. The message quotes nothing of the request. */
public final class EventException extends Exception {
    private static final long serialVersionUID = 1;

    private final int status;

    public EventException(int status, String cause) {
        super(cause);
        this.status = status;
    }

    /** Of the SIP response. */
    public int status() {
        return status;
    }
}
