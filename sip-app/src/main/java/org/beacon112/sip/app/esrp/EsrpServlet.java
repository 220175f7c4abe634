package org.beacon112.sip.app.esrp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.logging.Logger;
import javax.servlet.ServletException;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import org.beacon112.ejb.bcf.Identifiers;
import org.beacon112.ejb.esrp.Delivery;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.esrp.Esrp;
import org.beacon112.ejb.esrp.LastResort;
import org.beacon112.ejb.esrp.Route;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.ocif.RecentCallers;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.settings.Keys;
import org.beacon112.settings.QueueKeys;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.CallerFlows;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.InnerPeers;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.app.ocif.OcifServlet;
import org.beacon112.sip.app.psap.PsapServlet;
import org.beacon112.sip.app.stir.Verstat;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Flows;
import org.beacon112.sip.container.Messages;
import org.jspecify.annotations.Nullable;

/** The routing proxy (TS 103 479, 5.2). It gets what the BCF admits, and what inner peers send. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class EsrpServlet extends ElementServlet {
    public static final String NAME = "esrp";

    private static final Logger LOG = Logger.getLogger(EsrpServlet.class.getName());

    /** RFC 3261's timer C, which must be longer than 3 minutes. */
    private static final int RINGING_SECONDS = 185;

    /** Longer than a look-up takes, and shorter than an upstream ESRP waits for a ring. */
    private static final Duration WATCH = Duration.ofMillis(1500);

    @Inject
    private Settings settings;

    @EJB
    private Esrp esrp;

    @Inject
    private NextHops nextHops;

    @Inject
    private Identifiers identifiers;

    @Inject
    private CallerFlows callerFlows;

    @Inject
    private InnerPeers innerPeers;

    @Inject
    private Verstat verstat;

    @Inject
    private RecentCallers recentCallers;

    @Inject
    private PlainMessages plainMessages;

    public EsrpServlet() {
        super(NAME);
    }

    @Override
    protected void doRequest(SipServletRequest request) throws IOException {
        // The container passes on the later requests of a dialog that we record-routed.
        if (request.getMethod().equals("CANCEL")) {
            Passage.cancelledBy(request).ifPresent(this::whenCancelled);
        } else if (request.isInitial() && Requests.isFromBorder(request)) {
            Messages.removeRoutes(request);
            begin(request, emergency -> esrp.route(emergency, Messages.resumer(request)));
        } else if (request.isInitial()) {
            beginInner(request);
        }
    }

    @Override
    protected void doProvisionalResponse(SipServletResponse response) {
        if (response.getRequest().isInitial() && response.getMethod().equals("INVITE")) {
            response.getProxy().setProxyTimeout(RINGING_SECONDS);
            whenTaken(response).ifPresent(passage -> passage.nextHopRings = true);
        }
    }

    @Override
    protected void doSuccessResponse(SipServletResponse response) {
        whenTaken(response).ifPresent(Passage::end);
    }

    @Override
    protected void doBranchResponse(SipServletResponse response) {
        Passage.of(response.getProxy().getOriginalRequest())
                .ifPresent(passage -> whenFailed(passage, response.getStatus()));
    }

    /** Taking the request back for another choice keeps the next hop's failure from the caller. */
    private void whenFailed(Passage passage, int status) {
        if (passage.attempt == null || passage.emergency == null) {
            return;
        }
        Route.ToNextHop attempt = passage.attempt;
        passage.attempt = null;
        if (status == SipServletResponse.SC_REQUEST_TIMEOUT || status == SipServletResponse.SC_SERVICE_UNAVAILABLE) {
            nextHops.suspect(attempt.nextHop());
        }
        Delivery delivery = attempt.delivery();
        if (!attempt.fallback() || Delivery.isLastWord(passage.emergency, status)) {
            Optional.ofNullable(delivery).ifPresent(Delivery::settled);
            return;
        }
        Messages.takeBack(passage.request);
        Messages.removeRoutes(passage.request);
        await(
                passage,
                delivery == null
                        ? completedFuture(esrp.reroute(passage.emergency, attempt.nextHop(), status)
                                .orElseThrow())
                        : delivery.failed(status));
    }

    private void beginInner(SipServletRequest request) throws IOException {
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
            return;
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
        begin(request, emergency -> esrp.routeInner(emergency, routes, Messages.resumer(request)));
    }

    private boolean mayEnqueue(SipServletRequest request, String queue) {
        return innerPeers
                .of(request)
                .filter(peer -> settings.get(QueueKeys.ENQUEUERS.of(queue)).admits(peer.address(), peer.names()))
                .isPresent();
    }

    /** Whatever fails before a route is found leads to the last resort. */
    @SuppressWarnings("FutureReturnValueIgnored") // every outcome is handled here
    private void begin(SipServletRequest request, Function<EmergencyRequest, CompletableFuture<Route>> routing) {
        Passage passage = Passage.begin(request);
        completedFuture(request)
                .thenCompose(received -> verstat.verify(received, Messages.resumer(received)))
                .thenRun(() -> recentCallers.note(Requests.caller(request)))
                .handle((verified, ignored) -> {
                    passage.emergency = read(request, EmergencyRequest::read);
                    return routing.apply(passage.emergency);
                })
                .exceptionally(fault -> {
                    passage.emergency = read(request, LastResort::unread);
                    return completedFuture(esrp.lastResort(passage.emergency, fault));
                })
                .thenAccept(routed -> {
                    await(passage, routed);
                    if (passage.isCall() && (passage.attempt != null || passage.isWaiting())) {
                        watch(passage);
                    }
                })
                .exceptionally(fault -> giveUp(passage, fault));
    }

    private interface Reading {
        EmergencyRequest read(String method, String target, Headers headers, byte[] content, Caller caller);
    }

    private static EmergencyRequest read(SipServletRequest request, Reading reading) {
        try {
            return reading.read(
                    request.getMethod(),
                    request.getRequestURI().toString(),
                    Requests.headers(request),
                    requireNonNullElse(request.getRawContent(), new byte[0]),
                    Requests.caller(request));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a failure is answered here
    private void await(Passage passage, CompletableFuture<Route> routed) {
        passage.awaited = routed;
        routed.thenAccept(route -> {
                    try {
                        follow(route, passage, requireNonNull(passage.emergency));
                    } catch (ServletException | IOException e) {
                        throw new CompletionException(e);
                    }
                })
                .exceptionally(fault -> routed.isCancelled() ? null : whenUnusable(passage, fault));
    }

    /** A call rings while it waits (6.1.2.2), and moves on when the next hop dies without answering it. */
    private void watch(Passage passage) {
        CompletableFuture.delayedExecutor(WATCH.toMillis(), TimeUnit.MILLISECONDS, Messages.resumer(passage.request))
                .execute(() -> {
                    Route.ToNextHop attempt = passage.attempt;
                    if (attempt != null && passage.nextHopRings) {
                        if (nextHops.status(attempt.nextHop()).health() != NextHops.Health.UP) {
                            whenFailed(passage, SipServletResponse.SC_SERVICE_UNAVAILABLE);
                        }
                    } else if (attempt != null || passage.isWaiting()) {
                        passage.ringIfDue();
                    }
                    if (passage.attempt != null || passage.isWaiting()) {
                        watch(passage);
                    }
                });
    }

    private Optional<Passage> whenTaken(SipServletResponse response) {
        Proxy proxy = response.getRequest().isInitial() ? response.getProxy() : null;
        Optional<Passage> passage = Passage.of(proxy == null ? null : proxy.getOriginalRequest());
        Route.ToNextHop attempt = passage.map(found -> found.attempt).orElse(null);
        if (attempt != null) {
            nextHops.heard(attempt.nextHop());
            Optional.ofNullable(attempt.delivery()).ifPresent(Delivery::settled);
        }
        return passage;
    }

    private void whenCancelled(Passage passage) {
        AbandonedCall call = new AbandonedCall(passage.request.toString(), passage.arrivedAt, Instant.now());
        if (passage.awaited != null && passage.isWaiting()) {
            passage.awaited.completeExceptionally(new Delivery.Abandoned(call));
        } else if (passage.attempt != null && passage.attempt.delivery() != null) {
            passage.attempt.delivery().abandoned(call);
        }
    }

    /** The route could not be followed, as for a URI that the container does not take. */
    private @Nullable Void whenUnusable(Passage passage, Throwable fault) {
        if (passage.onLastResort || passage.request.isCommitted()) {
            return giveUp(passage, fault);
        }
        passage.onLastResort = true;
        passage.attempt = null;
        Messages.removeRoutes(passage.request);
        await(passage, completedFuture(esrp.lastResort(requireNonNull(passage.emergency), fault)));
        return null;
    }

    private static @Nullable Void giveUp(Passage passage, Throwable fault) {
        LOG.severe("The request " + (passage.emergency == null ? "" : passage.emergency.callId() + " ")
                + "was not routed: " + Failures.kind(fault));
        Responses.sendLate(() ->
                Responses.refusal(passage.request, SipServletResponse.SC_SERVER_INTERNAL_ERROR, "Routing failed"));
        return null;
    }

    private void follow(Route route, Passage passage, EmergencyRequest emergency) throws ServletException, IOException {
        SipServletRequest request = passage.request;
        if (route instanceof Route.ToPsap local) {
            passage.end();
            PsapServlet.handOver(getServletContext(), request, emergency, local.decision());
        } else if (route instanceof Route.ToNextHop outside) {
            toNextHop(passage, outside);
        } else if (route instanceof Route.ToCaller back) {
            toCaller(request, back.caller());
        } else if (route instanceof Route.Refused refused) {
            // RFC 3261, 16.7: a next hop's 503 is not passed on.
            int status = refused.status() == SipServletResponse.SC_SERVICE_UNAVAILABLE
                            || refused.status() < SipServletResponse.SC_BAD_REQUEST
                    ? SipServletResponse.SC_SERVER_INTERNAL_ERROR
                    : refused.status();
            Responses.refusal(request, status, refused.reason()).send();
        } else {
            passage.end();
            forward(request, OcifServlet.NAME);
        }
    }

    /** The URN stays the Request-URI, and a Route header names the next hop (6.1.2.2). */
    private void toNextHop(Passage passage, Route.ToNextHop route) throws ServletException {
        SipServletRequest request = passage.request;
        passage.attempt = route;
        passage.nextHopRings = false;
        passage.tellOfDiversions(route);
        SipURI nextHop = (SipURI) factory().createURI(route.nextHop());
        nextHop.setLrParam(true);
        request.pushRoute(nextHop);
        Flows.sendFrom(request, Zone.INNER);
        Proxy proxy = request.getProxy();
        proxy.setRecordRoute(request.getMethod().equals("INVITE"));
        proxy.setRecurse(false);
        proxy.setProxyTimeout(
                route.fallback() ? (int) settings.get(Keys.NEXT_HOP_TIMEOUT).toSeconds() : RINGING_SECONDS);
        proxy.proxyTo(factory().createURI(route.requestUri()));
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
