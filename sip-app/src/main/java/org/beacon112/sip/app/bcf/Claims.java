package org.beacon112.sip.app.bcf;

import java.util.List;
import org.beacon112.ejb.bcf.Provider;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.stir.VerstatParameter;
import org.beacon112.sip.container.HeaderLines;
import org.jspecify.annotations.Nullable;

/** What a message from outside may not claim for itself. */
final class Claims {
    static final String RESOURCE_PRIORITY = "Resource-Priority";

    private static final String ASSERTED = "P-Asserted-Identity";
    private static final String PREFERRED = "P-Preferred-Identity";
    private static final List<String> OTHER_ASSERTIONS =
            List.of("Remote-Party-ID", "Attestation-Info", "Origination-Id");

    private Claims() {}

    /** @param provider absent for a sender that is not listed */
    static void police(HeaderLines message, @Nullable Provider provider, String resourcePriority) {
        message.remove(Provider.HEADER);
        if (provider == null) {
            // RFC 3325, 5. A PSAP may still read the number, as the caller's own word.
            if (message.values(PREFERRED).isEmpty() && !message.isResponse()) {
                message.set(PREFERRED, message.values(ASSERTED));
            }
            message.remove(ASSERTED);
            OTHER_ASSERTIONS.forEach(message::remove);
        } else if (!message.isResponse()) {
            message.add(Provider.HEADER, provider.mark());
        }
        for (String name : List.of("From", ASSERTED, PREFERRED)) {
            message.edit(name, VerstatParameter::without);
        }
        // A caller who could choose its Source Identifier could have another shut out.
        List<String> infos = message.values(CallInfo.HEADER);
        List<String> kept = CallInfo.without(infos, Identifier.SOURCE::claims);
        if (!kept.equals(infos)) {
            message.set(CallInfo.HEADER, kept);
        }
        if (!message.values(RESOURCE_PRIORITY).isEmpty()) {
            message.set(RESOURCE_PRIORITY, List.of(resourcePriority));
        }
    }
}
