package org.beacon112.media.msrp;

/** The response codes that we send (RFC 4975, 10). */
enum Status {
    OK(200, "OK"),
    BAD_REQUEST(400, "Bad Request"),
    FORBIDDEN(403, "Forbidden"),
    TOO_LARGE(413, "Message Too Large"),
    TOO_MUCH(413, "Too Many Messages"),
    UNSUPPORTED_TYPE(415, "Unsupported Media Type"),
    NO_SESSION(481, "Session Does Not Exist"),
    UNKNOWN_METHOD(501, "Unknown Method"),
    BOUND_ELSEWHERE(506, "Session Bound To Another Connection");

    private final String text;

    Status(int code, String comment) {
        text = code + " " + comment;
    }

    String text() {
        return text;
    }
}
