package org.beacon112.ejb.esrp.policy;

import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/** How a rule ends its rule set (TS 103 479, 5.2.5). */
public sealed interface Action {
    /** @param service null for the one that the caller asked for */
    record LostServiceUrn(@Nullable ServiceUrn service) implements Action {}

    /** @param cause a SIP status for the Reason header */
    record Route(String recipient, int cause) implements Action {}

    /** Route(NormalNextHop): what would happen without the rule set. */
    record NormalNextHop() implements Action {}

    record Busy() implements Action {}
}
