package org.beacon112.persistence.esrp;

/** The step of the ESRP's ladder that found the destination. */
public enum RoutingStep {
    /** A boundary of the requested service holds the location. */
    LOCATION,
    /** A boundary of a parent of that service holds it. */
    PARENT_SERVICE,
    DEFAULT_ROUTE,
    /** An inner peer named the PSAP's queue. */
    DIRECT
}
