package org.beacon112.sip.app.esrp;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.bcf.Identifiers;
import org.beacon112.ejb.esrp.Esrp;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.settings.QueueKeys;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.InnerPeers;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.container.Messages;

/** What the ESRP checks and marks in a request from an inner peer, which no BCF of ours has seen. */
@Dependent
class InnerArrivals {
    @EJB
    private Esrp esrp;

    @Inject
    private Settings settings;

    @Inject
    private Identifiers identifiers;

    @Inject
    private InnerPeers innerPeers;

    @Inject
    private PlainMessages plainMessages;

    /** The URIs of the Route headers, which are removed. Empty where the request has been refused. */
    Optional<List<String>> admit(SipServletRequest request) throws IOException {
        List<String> routes = new ArrayList<>();
        if (request.getPoppedRoute() != null) {
            routes.add(request.getPoppedRoute().getURI().toString());
        }
        HeaderValue.list(Messages.headerValues(request, "Route")).forEach(route -> routes.add(route.uri()));
        Messages.removeRoutes(request);
        if (!esrp.namedQueue(routes, request.getRequestURI().toString())
                .map(queue -> mayEnqueue(request, queue))
                .orElse(true)) {
            // TS 103 479, 5.2.4.
            Responses.refusal(request, SipServletResponse.SC_NOT_FOUND, "The sender may not use this queue")
                    .send();
            return Optional.empty();
        }
        if (request.getMethod().equals("MESSAGE")
                && Identifier.CALL.find(CallInfo.of(Requests.headers(request))).isEmpty()) {
            esrp.pageModeOf(request.getRequestURI().toString())
                    .ifPresent(callId -> request.addHeader(
                            CallInfo.HEADER, Identifier.CALL.callInfo(callId).toString()));
        }
        plainMessages.identify(request).run();
        identifiers
                .missing(CallInfo.of(Requests.headers(request)))
                .forEach(info -> request.addHeader(CallInfo.HEADER, info.toString()));
        return Optional.of(routes);
    }

    private boolean mayEnqueue(SipServletRequest request, String queue) {
        return innerPeers
                .of(request)
                .filter(peer -> settings.get(QueueKeys.ENQUEUERS.of(queue)).admits(peer.address(), peer.names()))
                .isPresent();
    }
}
