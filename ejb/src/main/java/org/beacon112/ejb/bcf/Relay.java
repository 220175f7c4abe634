package org.beacon112.ejb.bcf;

import org.beacon112.protocol.sip.Caller;

/** Where the BCF sends a request without asking an ESRP (TS 103 698, annex D.2). */
public sealed interface Relay {
    /** Over the way that the caller's own requests came. */
    record ToCaller(Caller caller) implements Relay {}

    /** Out to a listed provider or peer network. */
    record ToTrunk(String trunk) implements Relay {}

    /** In to a PSAP, by the private form of its public URI. */
    record ToPsap(String uri) implements Relay {}
}
