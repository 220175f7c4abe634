package org.beacon112.ejb.bcf;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.ejb.node.Secret;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.lmpe.Spelling;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** Assigns the identifiers of TS 103 479, 6.1.2.7. */
@ApplicationScoped
public class Identifiers {
    @Inject
    private Settings settings;

    @Inject
    private Secret secret;

    /**
     * The Call and Incident Identifiers that a request lacks. A caller's own Call Identifier is never replaced, only
     * repeated under TS 103 479's purpose.
     */
    public List<CallInfo> missing(List<CallInfo> present) {
        String domain = settings.get(Keys.DOMAIN);
        String callId = Identifier.CALL.find(present).orElseGet(() -> Identifier.CALL.generate(domain));
        List<CallInfo> missing = new ArrayList<>(List.of(Identifier.CALL.callInfo(callId)));
        if (ChatHeaders.read(present).type() != MessageType.UNKNOWN && !callId.startsWith("urn:dec112:")) {
            missing.add(Spelling.STANDARD.callId(callId));
        }
        missing.removeAll(present);
        if (Identifier.INCIDENT.find(present).isEmpty()) {
            // Derived, so that every message of a chat gets the same one without any state.
            missing.add(
                    Identifier.INCIDENT.callInfo(Identifier.INCIDENT.urn(secret.derive("incident", callId), domain)));
        }
        return missing;
    }
}
