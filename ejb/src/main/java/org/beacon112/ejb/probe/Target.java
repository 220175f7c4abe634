package org.beacon112.ejb.probe;

import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.service.ServiceUrn;

/** A PSAP, and what leads a probe to it. */
sealed interface Target {
    /** A local queue's id, or a URI. */
    String psap();

    default ServiceUrn service() {
        return ServiceUrn.SOS;
    }

    /** The ECRF gives it for that place and service. */
    record Located(String psap, ServiceUrn service, Location place) implements Target {}

    /** A local queue that no boundary leads to. The ESRP takes the probe as if an inner peer had named the queue. */
    record Named(String psap) implements Target {}

    /** The default route, which takes what has no location. */
    record Unlocated(String psap) implements Target {}

    /**
     * Nothing leads there.
     *
     * @param fault whether something should
     */
    record Unreached(String psap, String cause, boolean fault) implements Target {}
}
