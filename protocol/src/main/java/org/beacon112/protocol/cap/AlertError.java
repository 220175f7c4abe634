package org.beacon112.protocol.cap;

/** What was wrong with an alert (RFC 8876, 5.2). */
public enum AlertError {
    CANNOT_PROCESS(100, "Cannot process the alert payload"),
    NOT_FOUND(101, "Alert payload was not present or could not be found"),
    NO_PURPOSE(102, "Not enough information to determine the purpose of the alert"),
    CORRUPTED(103, "Alert payload was corrupted");

    public static final String HEADER = "AlertMsg-Error";

    /** The response for a request that holds nothing else of use (5.1). Any other is accepted, with the header. */
    public static final int STATUS = 425;

    public static final String REASON = "Bad Alert Message";

    private final int code;
    private final String message;

    AlertError(int code, String message) {
        this.code = code;
        this.message = message;
    }

    public String headerValue() {
        return code + " ;message=\"" + message + "\"";
    }
}
