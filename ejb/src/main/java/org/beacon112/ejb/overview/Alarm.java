package org.beacon112.ejb.overview;

import java.util.Locale;

/**
 * A condition that an operator must know of.
 *
 * @param subject what it concerns, such as a queue's id or a URI; empty for the node
 * @param detail a sentence with the figures, and without a caller's text or location
 */
public record Alarm(Kind kind, String subject, Severity severity, String detail) {
    /** The console has a title and advice for each, in {@code admin/overview/strings.js}. */
    public enum Kind {
        DATABASE_UNREACHABLE,
        SPOOL_IN_USE,
        SPOOL_SET_ASIDE,
        NEXT_HOP_DOWN,
        QUEUE_FULL,
        QUEUE_UNATTENDED,
        LONG_WAIT,
        OVERLOAD,
        MEDIA_PORTS,
        DEFAULT_ROUTED,
        LOG_DROPPED,
        CERTIFICATE_EXPIRY,
        RECORDING_FAILED,
        DISK_FULL,
        LIS_FAILING,
        ECRF_FAILING,
        DNS_FAILING,
        PROBE_FAILED,
        WEBHOOK_FAILING,
        NODE_UNREACHABLE;

        /** As metrics and webhooks spell it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The gravest first. */
    public enum Severity {
        /** Callers are affected now. */
        CRITICAL,
        WARNING
    }

    public static Alarm critical(Kind kind, String subject, String detail) {
        return new Alarm(kind, subject, Severity.CRITICAL, detail);
    }

    public static Alarm warning(Kind kind, String subject, String detail) {
        return new Alarm(kind, subject, Severity.WARNING, detail);
    }
}
