package org.beacon112.sip.app.esrp;

import static java.util.concurrent.CompletableFuture.completedFuture;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.logging.Logger;
import javax.servlet.ServletException;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.calllog.Ladders;
import org.beacon112.ejb.calllog.RoutedCalls;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.esrp.Esrp;
import org.beacon112.ejb.esrp.LastResort;
import org.beacon112.ejb.esrp.Route;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.ocif.RecentCallers;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.app.ocif.OcifServlet;
import org.beacon112.sip.app.psap.PsapServlet;
import org.beacon112.sip.app.stir.Verstat;
import org.beacon112.sip.container.Messages;

/** The routing proxy (TS 103 479, 5.2). It gets what the BCF admits, and what inner peers send. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class EsrpServlet extends ElementServlet {
    public static final String NAME = "esrp";

    @EJB
    private Esrp esrp;

    @Inject
    private NextHops nextHops;

    @Inject
    private Verstat verstat;

    @Inject
    private RecentCallers recentCallers;

    @Inject
    private InnerArrivals innerArrivals;

    @Inject
    private Proxying proxying;

    @Inject
    private RoutedCalls calls;

    @Inject
    private Ladders ladders;

    @SuppressWarnings("NullAway.Init") // by init
    private Supervision supervision;

    @SuppressWarnings("NullAway.Init") // by init
    private Esrp.Direct direct;

    public EsrpServlet() {
        super(NAME);
    }

    @Override
    public void init() {
        direct = esrp.direct();
        supervision = new Supervision(esrp, nextHops, calls, this::follow);
    }

    @Override
    protected void doRequest(SipServletRequest request) throws IOException {
        // The container passes on the later requests of a dialog that we record-routed.
        if (request.getMethod().equals("CANCEL")) {
            Passage.cancelledBy(request).ifPresent(supervision::whenCancelled);
        } else if (request.isInitial() && Requests.isFromBorder(request)) {
            Messages.removeRoutes(request);
            begin(request, emergency -> direct.route(emergency, Messages.resumer(request)));
        } else if (request.isInitial()) {
            innerArrivals
                    .admit(request)
                    .ifPresent(routes ->
                            begin(request, emergency -> esrp.routeInner(emergency, routes, Messages.resumer(request))));
        }
    }

    @Override
    protected void doProvisionalResponse(SipServletResponse response) {
        if (response.getRequest().isInitial() && response.getMethod().equals("INVITE")) {
            response.getProxy().setProxyTimeout(Proxying.RINGING_SECONDS);
            supervision.whenTaken(response).ifPresent(passage -> passage.nextHopRings = true);
        }
    }

    @Override
    protected void doSuccessResponse(SipServletResponse response) {
        supervision.whenTaken(response).ifPresent(passage -> supervision.whenAccepted(passage, response.getStatus()));
    }

    @Override
    protected void doBranchResponse(SipServletResponse response) {
        Passage.of(response.getProxy().getOriginalRequest())
                .ifPresent(passage -> supervision.whenFailed(passage, response.getStatus()));
    }

    /** Whatever fails before a route is found leads to the last resort. */
    @SuppressWarnings("FutureReturnValueIgnored") // every outcome is handled here
    private void begin(SipServletRequest request, Function<EmergencyRequest, CompletableFuture<Route>> routing) {
        Passage passage = Passage.begin(request);
        completedFuture(request)
                .thenCompose(received -> verstat.verify(received, Messages.resumer(received)))
                .handle((verified, ignored) -> {
                    passage.emergency = read(request, EmergencyRequest::read);
                    remember(passage.emergency.caller());
                    ladders.follow(Ladders.Admitted.of(request.getCallId(), passage.emergency));
                    return routing.apply(passage.emergency);
                })
                .exceptionally(fault -> {
                    passage.emergency = read(request, LastResort::unread);
                    ladders.follow(Ladders.Admitted.of(request.getCallId(), passage.emergency));
                    return completedFuture(esrp.lastResort(passage.emergency, fault));
                })
                .thenAccept(routed -> supervision.begin(passage, routed))
                .exceptionally(fault -> Supervision.giveUp(passage, fault));
    }

    /** A failure here costs a callback its way, and no request its route. */
    private void remember(Caller caller) {
        try {
            recentCallers.note(caller);
        } catch (RuntimeException e) {
            Logger.getLogger(EsrpServlet.class.getName())
                    .warning("A caller's provider was not noted: " + Failures.kind(e));
        }
    }

    private static EmergencyRequest read(SipServletRequest request, Requests.Reading reading) {
        try {
            return Requests.read(request, reading);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void follow(Route route, Passage passage, EmergencyRequest emergency) throws ServletException, IOException {
        SipServletRequest request = passage.request;
        if (route instanceof Route.ToPsap local) {
            passage.end();
            PsapServlet.handOver(getServletContext(), request, emergency, local.decision());
        } else if (route instanceof Route.ToNextHop outside) {
            proxying.toNextHop(passage, outside, factory());
        } else if (route instanceof Route.ToCaller back) {
            proxying.toCaller(request, back.caller());
        } else if (route instanceof Route.Refused refused) {
            // RFC 3261, 16.7: a next hop's 503 is not passed on.
            int status = refused.status() == SipServletResponse.SC_SERVICE_UNAVAILABLE
                            || refused.status() < SipServletResponse.SC_BAD_REQUEST
                    ? SipServletResponse.SC_SERVER_INTERNAL_ERROR
                    : refused.status();
            calls.refused(emergency, status);
            Responses.refusal(request, status, refused.reason()).send();
        } else {
            passage.end();
            forward(request, OcifServlet.NAME);
        }
    }
}
