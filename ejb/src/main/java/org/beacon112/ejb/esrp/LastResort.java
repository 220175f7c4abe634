package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipBody;

/** The route for a request on which routing has failed. It uses no location, policy or database code. */
public final class LastResort {
    private static final Logger LOG = Logger.getLogger(LastResort.class.getName());

    private final String destination;
    private final Attempts attempts;

    /** @param destination a local PSAP's id, or a URI */
    LastResort(String destination, Attempts attempts) {
        this.destination = destination;
        this.attempts = attempts;
    }

    /** For a request whose reading has failed. The body is left as one part, which a local PSAP stores whole. */
    public static EmergencyRequest unread(
            String method, String target, Headers headers, byte[] content, Caller caller) {
        List<CallInfo> infos = CallInfo.of(headers);
        ChatHeaders chat = ChatHeaders.read(infos);
        Part whole = Part.of(headers.first("Content-Type").orElse("text/plain"), content);
        return new EmergencyRequest(
                method,
                target,
                ServiceUrn.parse(target).orElse(null),
                requireNonNull(chat.callId()),
                infos,
                chat,
                caller,
                headers,
                new SipBody(whole, content.length == 0 ? List.of() : List.of(whole)),
                List.of(),
                "the body could not be read");
    }

    String destination() {
        return destination;
    }

    Decision decision(String explanation) {
        return new Decision(destination, RoutingStep.LAST_RESORT, explanation, null, null);
    }

    Route after(Throwable fault, EmergencyRequest request) {
        LOG.severe("Routing failed on " + request.callId() + ", which takes the last resort: " + Failures.kind(fault));
        return attempts.direct(
                request, decision("Routing failed on this request, so it took the last resort."), List.of());
    }
}
