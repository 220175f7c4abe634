package org.beacon112.sip.app.esrp;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.logging.Logger;
import javax.servlet.ServletException;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import org.beacon112.ejb.bcf.Identifiers;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.esrp.Esrp;
import org.beacon112.ejb.esrp.Route;
import org.beacon112.ejb.node.Failures;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.CallerFlows;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.app.psap.PsapServlet;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Flows;
import org.beacon112.sip.container.Messages;

/** The routing proxy (TS 103 479, 5.2). It gets what the BCF admits, and what inner peers send. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class EsrpServlet extends ElementServlet {
    public static final String NAME = "esrp";

    private static final Logger LOG = Logger.getLogger(EsrpServlet.class.getName());

    private static final String FALLBACK = Fallback.class.getName();

    /** RFC 3261's timer C, which must be longer than 3 minutes. */
    private static final int RINGING_SECONDS = 185;

    /** What is needed to try the default route after this next hop. */
    private record Fallback(EmergencyRequest emergency, String nextHop) {}

    @Inject
    private Settings settings;

    @EJB
    private Esrp esrp;

    @Inject
    private Identifiers identifiers;

    @Inject
    private CallerFlows callerFlows;

    public EsrpServlet() {
        super(NAME);
    }

    @Override
    protected void doRequest(SipServletRequest request) throws ServletException, IOException {
        // The container passes on the later requests of a dialog that we record-routed.
        if (!request.isInitial()) {
            return;
        }
        Flow flow = Flows.of(request);
        if (flow.listener().zone().equals(Zone.BORDER)) {
            EmergencyRequest emergency = Requests.read(request);
            whenRouted(esrp.route(emergency, Messages.resumer(request)), request, emergency);
        } else {
            routeInner(request);
        }
    }

    @Override
    protected void doProvisionalResponse(SipServletResponse response) {
        if (response.getRequest().isInitial() && response.getMethod().equals("INVITE")) {
            response.getProxy().setProxyTimeout(RINGING_SECONDS);
        }
    }

    /** A next hop has failed. Another branch, or the local PSAP's answer, keeps that from the caller. */
    @Override
    protected void doBranchResponse(SipServletResponse response) throws ServletException, IOException {
        SipServletRequest request = response.getProxy().getOriginalRequest();
        if (!(request.getAttribute(FALLBACK) instanceof Fallback fallback)) {
            return;
        }
        request.removeAttribute(FALLBACK);
        Optional<Route> next = esrp.reroute(fallback.emergency(), fallback.nextHop(), response.getStatus());
        if (next.isPresent()) {
            Messages.removeRoutes(request);
            follow(next.get(), request, fallback.emergency());
        }
    }

    private void routeInner(SipServletRequest request) throws IOException {
        List<String> routes = new ArrayList<>();
        if (request.getPoppedRoute() != null) {
            routes.add(request.getPoppedRoute().getURI().toString());
        }
        HeaderValue.list(Messages.headerValues(request, "Route")).forEach(route -> routes.add(route.uri()));
        Messages.removeRoutes(request);
        identifiers
                .missing(CallInfo.of(Requests.headers(request)))
                .forEach(info -> request.addHeader(CallInfo.HEADER, info.toString()));
        EmergencyRequest emergency = Requests.read(request);
        whenRouted(esrp.routeInner(emergency, routes, Messages.resumer(request)), request, emergency);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a failure is answered here
    private void whenRouted(CompletableFuture<Route> routed, SipServletRequest request, EmergencyRequest emergency) {
        routed.thenAccept(route -> {
                    try {
                        follow(route, request, emergency);
                    } catch (ServletException | IOException e) {
                        throw new CompletionException(e);
                    }
                })
                .exceptionally(failure -> {
                    LOG.severe("The request " + emergency.callId() + " was not routed: " + Failures.kind(failure));
                    Responses.sendLate(() ->
                            Responses.refusal(request, SipServletResponse.SC_SERVER_INTERNAL_ERROR, "Routing failed"));
                    return null;
                });
    }

    private void follow(Route route, SipServletRequest request, EmergencyRequest emergency)
            throws ServletException, IOException {
        if (route instanceof Route.ToPsap local) {
            PsapServlet.handOver(getServletContext(), request, emergency, local.decision());
        } else if (route instanceof Route.ToNextHop outside) {
            toNextHop(request, emergency, outside);
        } else if (route instanceof Route.ToCaller back) {
            toCaller(request, back.caller());
        } else {
            Responses.refusal(request, SipServletResponse.SC_NOT_FOUND, "No emergency service, queue or running chat")
                    .send();
        }
    }

    /** The URN stays the Request-URI, and a Route header names the next hop (6.1.2.2). */
    private void toNextHop(SipServletRequest request, EmergencyRequest emergency, Route.ToNextHop route)
            throws ServletException {
        SipFactory factory = factory();
        SipURI nextHop = (SipURI) factory.createURI(route.nextHop());
        nextHop.setLrParam(true);
        request.pushRoute(nextHop);
        Flows.sendFrom(request, Zone.INNER);
        Proxy proxy = request.getProxy();
        proxy.setRecordRoute(request.getMethod().equals("INVITE"));
        proxy.setRecurse(false);
        if (route.fallback()) {
            request.setAttribute(FALLBACK, new Fallback(emergency, route.nextHop()));
        }
        proxy.setProxyTimeout(
                route.fallback() ? (int) settings.get(Keys.NEXT_HOP_TIMEOUT).toSeconds() : RINGING_SECONDS);
        proxy.proxyTo(factory.createURI(route.requestUri()));
    }

    private void toCaller(SipServletRequest request, Caller caller) throws ServletException, IOException {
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
