package org.beacon112.settings;

import java.time.Duration;

/** The settings of the call log and alarms. */
public final class CallLogKeys {
    static final Declarations KEYS = new Declarations();

    public static final Key<Integer> LADDERS_KEPT = KEYS.key(
            "call-log.ladders-kept",
            Type.number(0, 100_000_000),
            "200000",
            "How many stored SIP ladders are kept; a long call has one for each two minutes. 0 captures none.");
    public static final Key<Duration> LADDER_RETENTION = KEYS.key(
            "call-log.ladder-retention",
            Type.duration("1h", "3650d"),
            "30d",
            "Older SIP ladders are erased. None outlasts `esrp.log-retention`.");
    public static final Key<Duration> LONG_WAIT = KEYS.key(
            "alarms.long-wait", Type.duration("1s", "1h"), "60s", "A caller who has waited so long raises an alarm.");
    public static final Key<Integer> DEFAULT_ROUTED = KEYS.key(
            "alarms.default-routed-percent",
            Type.number(1, 100),
            "20",
            "An alarm is raised when this share of five minutes' requests, and at least five, took the default route.");
    public static final Key<Duration> CERTIFICATE_WARNING = KEYS.key(
            "alarms.certificate-warning",
            Type.duration("1d", "365d"),
            "30d",
            "How long before a certificate expires an alarm is raised.");

    private CallLogKeys() {}
}
