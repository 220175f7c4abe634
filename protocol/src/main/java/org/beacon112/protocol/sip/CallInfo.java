package org.beacon112.protocol.sip;

import java.util.List;

/**
 * One Call-Info value (RFC 3261, 20.9).
 *
 * @param purpose empty if there is none
 */
public record CallInfo(String uri, String purpose) {
    public static final String HEADER = "Call-Info";

    public static List<CallInfo> of(Headers headers) {
        return HeaderValue.list(headers.values(HEADER)).stream()
                .map(value ->
                        new CallInfo(value.uri(), value.parameter("purpose").orElse("")))
                .toList();
    }

    /** The header's value. Deployed clients want the purpose first and unquoted. */
    @Override
    public String toString() {
        return "<" + uri + ">" + (purpose.isEmpty() ? "" : ";purpose=" + purpose);
    }
}
