package org.beacon112.sip.app.bcf;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Optional;
import javax.servlet.ServletContext;
import javax.servlet.ServletException;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import org.beacon112.ejb.bcf.Relay;
import org.beacon112.sip.app.CallerFlows;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.Hops;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Flows;

/** Sends on what the BCF relays: to callers, to listed peers, and from those to PSAPs. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class RelayServlet extends ElementServlet {
    private static final String NAME = "bcf-relay";
    private static final String RELAY = Relay.class.getName();

    @Inject
    private CallerFlows callerFlows;

    public RelayServlet() {
        super(NAME);
    }

    /** Gives a request to this servlet in process. */
    public static void handOver(ServletContext context, SipServletRequest request, Relay relay)
            throws ServletException, IOException {
        request.setAttribute(RELAY, relay);
        context.getNamedDispatcher(NAME).forward(request, null);
    }

    @Override
    protected void doRequest(SipServletRequest request) throws ServletException, IOException {
        Object relay = request.getAttribute(RELAY);
        if (relay instanceof Relay.ToCaller back) {
            toCaller(request, callerFlows.to(back.caller()));
        } else if (relay instanceof Relay.ToTrunk out) {
            toTrunk(request, (SipURI) factory().createURI(out.trunk()));
        } else if (relay instanceof Relay.ToPsap in) {
            Flows.sendFrom(request, Zone.INNER);
            Hops.proxy(request).proxyTo(factory().createURI(in.uri()));
        }
    }

    /** A number that was dialled at this node's inner address would show that address, and lead back to it. */
    private static void toTrunk(SipServletRequest request, SipURI trunk) throws ServletException {
        if (request.getRequestURI() instanceof SipURI target
                && Requests.ownRoute(request)
                        .filter(route -> route.getHost().equalsIgnoreCase(target.getHost()))
                        .isPresent()) {
            target.setHost(trunk.getHost());
            target.setPort(trunk.getPort());
            request.setRequestURI(target);
        }
        Hops.towards(request, trunk, Zone.BORDER).proxyTo(request.getRequestURI());
    }

    private static void toCaller(SipServletRequest request, Optional<Flow> flow) throws ServletException, IOException {
        if (flow.isEmpty()) {
            Responses.refusal(
                            request, SipServletResponse.SC_TEMPORARILY_UNAVAILABLE, "The caller's connection is closed")
                    .send();
            return;
        }
        Flows.sendOver(request, flow.get());
        Hops.proxy(request).proxyTo(request.getRequestURI());
    }
}
