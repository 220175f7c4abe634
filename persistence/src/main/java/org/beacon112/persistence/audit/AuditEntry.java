package org.beacon112.persistence.audit;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One line of the audit log. It holds no secret, message text or location.
 *
 * @param id rises with time; 0 until it is stored
 * @param address the IP address that the request came from
 * @param action the method and the route as declared, such as {@code POST /api/v1/conversations/{id}/answer}
 * @param subject the id or name of what was changed or looked at
 * @param status of the HTTP answer
 */
public record AuditEntry(
        long id,
        Instant at,
        String user,
        @Nullable String address,
        Kind kind,
        String action,
        @Nullable String subject,
        @Nullable Integer status,
        @Nullable String detail) {
    public enum Kind {
        CHANGE,
        READ,
        SIGN_IN,
        REFUSAL
    }
}
