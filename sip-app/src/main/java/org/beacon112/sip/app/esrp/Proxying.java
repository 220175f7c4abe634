package org.beacon112.sip.app.esrp;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import javax.servlet.ServletException;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import org.beacon112.ejb.esrp.Route;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.CallerFlows;
import org.beacon112.sip.app.Hops;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Flows;
import org.beacon112.sip.container.Messages;

/** How the ESRP sends a request on: to an outside PSAP, or from one to the caller. */
@Dependent
class Proxying {
    /** RFC 3261's timer C, which must be longer than 3 minutes. */
    static final int RINGING_SECONDS = 185;

    @Inject
    private Settings settings;

    @Inject
    private CallerFlows callerFlows;

    /** The URN stays the Request-URI, and a Route header names the next hop (6.1.2.2). */
    void toNextHop(Passage passage, Route.ToNextHop route, SipFactory factory) throws ServletException {
        SipServletRequest request = passage.request;
        passage.attempt = route;
        passage.nextHopRings = false;
        passage.tellOfDiversions(route);
        Proxy proxy = Hops.towards(request, (SipURI) factory.createURI(route.nextHop()), Zone.INNER);
        Messages.setProxyTimeout(
                request, route.fallback() ? settings.get(Keys.NEXT_HOP_TIMEOUT) : Duration.ofSeconds(RINGING_SECONDS));
        proxy.proxyTo(factory.createURI(route.requestUri()));
    }

    void toCaller(SipServletRequest request, Caller caller) throws ServletException, IOException {
        Optional<Flow> flow = callerFlows.to(caller);
        if (flow.isEmpty()) {
            Responses.refusal(
                            request, SipServletResponse.SC_TEMPORARILY_UNAVAILABLE, "The caller's connection is closed")
                    .send();
            return;
        }
        Flows.sendOver(request, flow.get());
        Proxy proxy = request.getProxy();
        proxy.setRecurse(false);
        proxy.proxyTo(request.getRequestURI());
    }
}
