package org.beacon112.ejb.bcf;

import java.util.List;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.CallInfo;
import org.jspecify.annotations.Nullable;

/** What the BCF makes of a request from outside. */
public sealed interface Admission {
    /**
     * It may enter, if the limits allow.
     *
     * @param service what the Request-URI becomes; absent where it stays, as for a later message of a chat
     * @param identifiers to be added, besides those that {@link Identifiers#missing} gives
     * @param resourcePriority empty for what is no emergency
     * @param relay absent where the request goes to the ESRP
     */
    record Admitted(
            @Nullable ServiceUrn service,
            List<CallInfo> identifiers,
            String resourcePriority,
            Traffic traffic,
            @Nullable Relay relay)
            implements Admission {
        public Admitted(@Nullable ServiceUrn service, List<CallInfo> identifiers, String resourcePriority) {
            this(service, identifiers, resourcePriority, Traffic.EMERGENCY, null);
        }
    }

    record Refused(String reason) implements Admission {}
}
