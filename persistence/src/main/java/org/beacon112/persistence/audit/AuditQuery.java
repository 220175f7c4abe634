package org.beacon112.persistence.audit;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A page of the audit log, newest first. A null matches any.
 *
 * @param before the id below which the page begins
 * @param text found anywhere in the action, the subject or the detail, in any letter case
 */
public record AuditQuery(
        long before,
        @Nullable String user,
        AuditEntry.@Nullable Kind kind,
        @Nullable String subject,
        @Nullable String text,
        @Nullable Instant from,
        @Nullable Instant until,
        int limit) {}
