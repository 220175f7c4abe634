package org.beacon112.protocol.stir;

/** Why an Identity header was not believed (RFC 8224, 6.2.2). */
public enum Reason {
    STALE_DATE(403, "Stale Date"),
    BAD_IDENTITY_INFO(436, "Bad Identity Info"),
    UNSUPPORTED_CREDENTIAL(437, "Unsupported Credential"),
    INVALID_IDENTITY_HEADER(438, "Invalid Identity Header");

    final int code;
    final String text;

    Reason(int code, String text) {
        this.code = code;
        this.text = text;
    }
}
