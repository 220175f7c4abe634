package org.beacon112.protocol.stir;

/** An error of the signing and verification API (TS 103 479, tables 13 and 14). */
public final class ServiceException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Each with its HTTP status and its {@code messageid}. */
    public enum Kind {
        NO_BODY(400, 4000),
        MISSING_PARAMETER(400, 4001),
        NOT_ACCEPTABLE(406, 4002),
        UNSUPPORTED_TYPE(415, 4004),
        INVALID_PARAMETER(400, 4005),
        UNREADABLE_BODY(400, 4006),
        NO_LENGTH(411, 4007),
        METHOD_NOT_ALLOWED(405, 4050),
        INTERNAL(500, 5000);

        private final int status;
        final int messageId;

        Kind(int status, int messageId) {
            this.status = status;
            this.messageId = messageId;
        }

        public int status() {
            return status;
        }
    }

    private final Kind kind;

    public ServiceException(Kind kind, String text) {
        super(text, null, false, false);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
