package org.beacon112.ejb.psap;

import org.beacon112.ejb.esrp.EmergencyRequest;

/** The PSAP's answer to a caller's message. */
public enum Receipt {
    /** It is durable, or was already. */
    ACCEPTED(200, "OK"),
    CHAT_CLOSED(481, "The chat is closed"),
    TEST_TOO_SOON(486, "This source has tested a short while ago"),
    QUEUE_FULL(486, "The queue is full"),
    TRANSCRIPT_FULL(403, "The chat is as long as it can be; start a new one"),
    TOO_LARGE(413, "The chat holds as many attachments as it can"),
    BAD_STATUS(400, "The body is no list of delivery statuses (TS 103 698, A.5)"),
    NOT_YOURS(410, "The chat has not been handed over"),
    /** The request is to be routed again. */
    MOVED(500, "The chat has moved to another PSAP; send it again"),
    NOT_STORED(500, "The message could not be stored; send it again"),
    /** Another node of the cluster has the chat now, and is to get the request. */
    TAKEN(500, "The chat has moved to another node; send it again");

    private final int status;
    private final String reason;

    Receipt(int status, String reason) {
        this.status = status;
        this.reason = reason;
    }

    /** For a request that opens no conversation. */
    public static Receipt refusing(EmergencyRequest request) {
        return request.isTest() ? TEST_TOO_SOON : QUEUE_FULL;
    }

    public int status() {
        return status;
    }

    public String reason() {
        return reason;
    }
}
