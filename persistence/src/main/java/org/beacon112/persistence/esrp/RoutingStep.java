package org.beacon112.persistence.esrp;

/** The step of the ESRP's ladder that found the normal next hop. A policy may divert the request from there. */
public enum RoutingStep {
    /** A boundary of the requested service holds the location that came by value. */
    LOCATION,
    /** A boundary of a parent of that service holds it. */
    PARENT_SERVICE,
    DEFAULT_ROUTE,
    /** An inner peer named the PSAP's queue. */
    DIRECT,
    /** A boundary holds the position in an eCall's MSD. */
    ECALL_POSITION,
    /** A boundary holds a CAP alert's area. */
    ALERT_AREA,
    /** A boundary holds the location that a Geolocation URI led to. */
    LOCATION_REFERENCE,
    /** A boundary holds the location that the LIS has for the caller's identity. */
    CALLER_IDENTITY,
    /** A boundary holds the provider's default location, which says little about the caller. */
    PROVIDER_DEFAULT,
    /** The number that was called is listed for the PSAP. */
    ADMINISTRATIVE_NUMBER,
    /** An origination rule decided without the ECRF. */
    POLICY,
    /** Routing itself failed. */
    LAST_RESORT
}
