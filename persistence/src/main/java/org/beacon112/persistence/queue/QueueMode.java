package org.beacon112.persistence.queue;

/** What management has set for a queue (TS 103 479, 6.3.1.1). */
public enum QueueMode {
    ENABLED,
    /** Takes requests, and reports standby while it has none. */
    STANDBY,
    DISABLED
}
