package org.beacon112.ejb.cluster;

/** What the database records and every node keeps in memory. They are read again in this order. */
public enum Subject {
    SETTINGS,
    USERS,
    BOUNDARIES,
    POLICY,
    BAD_ACTORS,
    QUEUE_MODES,
    STATES,
    PHRASES,
    ASSISTING_SERVICES;

    /** Fired when another node may have changed the subject. An observer reads it from the database again. */
    public record Revised(Subject subject) {}
}
