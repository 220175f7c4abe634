package org.beacon112.ejb.esrp.queue;

/** A dequeue registration is refused, with a code of TS 103 479, 6.2.1.2. */
public final class RegistrationException extends Exception {
    private static final long serialVersionUID = 1L;

    public enum Code {
        BAD_REQUEST(400, 400),
        UNSPECIFIED_ERROR(454, 500),
        BAD_QUEUE(456, 404),
        BAD_DEQUEUE_PREFERENCE(457, 400),
        POLICY_VIOLATION(458, 403);

        private final int http;
        private final int sip;

        Code(int http, int sip) {
            this.http = http;
            this.sip = sip;
        }

        public int http() {
            return http;
        }

        /** For a plain REGISTER. */
        public int sip() {
            return sip;
        }
    }

    private final Code code;

    public RegistrationException(Code code, String message) {
        super(message);
        this.code = code;
    }

    public Code code() {
        return code;
    }
}
