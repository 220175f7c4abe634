package org.beacon112.ejb.bcf;

import java.util.List;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.CallInfo;
import org.jspecify.annotations.Nullable;

/** What the BCF makes of a request from outside. */
public sealed interface Admission {
    /**
     * It may enter.
     *
     * @param service what the Request-URI becomes; absent for a later message of a chat, whose own stays
     * @param identifiers to be added
     */
    record Admitted(@Nullable ServiceUrn service, List<CallInfo> identifiers, String resourcePriority)
            implements Admission {}

    record Refused(String reason) implements Admission {}
}
