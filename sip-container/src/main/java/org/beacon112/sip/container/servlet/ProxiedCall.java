package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.header.RecordRoute;
import gov.nist.javax.sip.header.RecordRouteList;
import gov.nist.javax.sip.header.Route;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.sip.address.Address;
import javax.sip.address.SipURI;
import javax.sip.address.URI;
import javax.sip.header.ContactHeader;
import javax.sip.header.RouteHeader;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.stack.Destination;
import org.beacon112.sip.container.stack.Tokens;
import org.beacon112.sip.container.wire.Headers;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.core.RoutingState;

/**
 * The dialogs of a record-routed INVITE. Where each party is reached is learnt as the dialog is made. A later request
 * goes to the other party, whatever its own Route and Request-URI ask for.
 */
final class ProxiedCall {
    static final String TOKEN_PARAMETER = "call";
    private static final int MAX_EARLY_DIALOGS = 32;

    final String token = Tokens.next();
    final String callId;
    final String callerTag;
    final Interposer interposer;

    private final Dispatcher dispatcher;
    private final ContainerSession session;
    private final Party caller;
    private final Map<String, Party> callees = new HashMap<>();
    private boolean alive = true;
    private Runnable hungUp = () -> {};

    private static final class Party {
        final List<Address> routeSet;
        URI target;
        Flow flow;
        Destination nextHop;
        boolean confirmed;

        Party(List<Address> routeSet, URI target, Flow flow, Destination nextHop) {
            this.routeSet = routeSet;
            this.target = target;
            this.flow = flow;
            this.nextHop = nextHop;
        }
    }

    ProxiedCall(ContainerRequest invite) {
        SIPRequest sip = invite.sip();
        callId = invite.getCallId();
        callerTag = sip.getFromTag();
        dispatcher = invite.dispatcher();
        session = invite.session();
        interposer = new Interposer(
                dispatcher.middlebox, invite.inbound().flow().listener().zone());
        caller = new Party(
                recordRoutes(sip),
                contactOf(sip, sip.getFrom().getAddress().getURI()),
                invite.inbound().flow(),
                invite.inbound().wayBack());
    }

    static @Nullable String tokenIn(@Nullable RouteHeader route) {
        return route != null && route.getAddress().getURI() instanceof SipURI uri
                ? uri.getParameter(TOKEN_PARAMETER)
                : null;
    }

    boolean isAlive() {
        return alive;
    }

    /** The action runs when the answered call has been hung up. */
    void whenHungUp(Runnable action) {
        hungUp = action;
    }

    void end() {
        alive = false;
        interposer.end();
        dispatcher.calls.remove(this);
        session.settle();
    }

    /** Takes a 1xx or 2xx to the INVITE, and makes sure that it tells the caller our Record-Route. */
    void learn(SIPRequest sent, Destination sentTo, SIPResponse response, Flow flow) {
        boolean success = response.isFinalResponse();
        if (response.getToTag() == null || (!success && callees.size() >= MAX_EARLY_DIALOGS)) {
            return;
        }
        List<Address> upstream = recordRoutes(sent);
        List<Address> all = recordRoutes(response);
        int shown = dispatcher.stack.isScreened(flow.listener()) ? 1 : upstream.size();
        List<Address> routeSet = new ArrayList<>(all.subList(0, Math.max(all.size() - shown, 0)));
        RecordRouteList repaired = new RecordRouteList();
        for (List<Address> part : List.of(routeSet, upstream)) {
            part.forEach(address -> repaired.add(recordRoute(address)));
        }
        response.setHeader(repaired);
        Party known = callees.get(response.getToTag());
        if (known != null && known.confirmed) {
            return;
        }
        Collections.reverse(routeSet);
        URI target = contactOf(response, sent.getRequestURI());
        URI first = routeSet.isEmpty() ? target : routeSet.get(0).getURI();
        boolean flowOnly = sentTo instanceof Destination.Over
                || (routeSet.isEmpty() && response.getContactHeaders() == null)
                || !canReplace(first, flow);
        Party callee = new Party(
                routeSet,
                target,
                flow,
                flowOnly
                        ? new Destination.Over(flow)
                        : new Destination.Towards(first, flow.listener().zone()));
        callee.confirmed = success;
        if (success) {
            callees.values().removeIf(other -> !other.confirmed);
        }
        callees.put(response.getToTag(), callee);
    }

    /** Takes a 2xx that has been learnt after this call's end. */
    void dismiss(SIPResponse success, boolean repeated) {
        Party callee = callees.get(success.getToTag());
        if (callee != null) {
            new Dismissal(dispatcher.stack, success, callee.target, callee.routeSet, callee.nextHop).send(repeated);
        }
    }

    /** A WebSocket cannot be opened by us, and a call set up over TLS does not go on in the clear. */
    static boolean canReplace(URI nextHop, Flow flow) {
        return nextHop instanceof SipURI uri
                && switch (flow.listener().transport()) {
                    case UDP, TCP -> true;
                    case TLS -> uri.isSecure() || "tls".equalsIgnoreCase(uri.getTransportParam());
                    case WS, WSS -> false;
                };
    }

    void relay(ContainerRequest request) {
        SIPRequest sip = request.sip();
        boolean fromCaller = callerTag.equals(sip.getFromTag());
        Party callee = callees.get(fromCaller ? sip.getToTag() : sip.getFromTag());
        Party sender = fromCaller ? caller : callee;
        Flow arrival = request.inbound().flow();
        if (callee == null
                || sender == null
                || !(fromCaller || callerTag.equals(sip.getToTag()))
                || !arrival.listener().zone().equals(sender.flow.listener().zone())) {
            RequestRouter.unknown(sip);
            return;
        }
        if (sip.getMaxForwards().getMaxForwards() == 0) {
            Answers.send(sip, Response.TOO_MANY_HOPS, "Too Many Hops");
            return;
        }
        if (fromCaller) {
            followCaller(request);
        }
        // The caller knows both tags, and could pose as the callee.
        boolean genuine = fromCaller
                || (arrival.remote().getAddress().equals(callee.flow.remote().getAddress())
                        && !arrival.equals(caller.flow));
        if (genuine && refreshesTarget(sip)) {
            sender.target = contactOf(sip, sender.target);
        }
        forward(request, fromCaller ? callee : caller);
    }

    private void followCaller(ContainerRequest request) {
        if (!caller.flow.equals(request.flow()) && request.inbound().link().isOpen()) {
            caller.flow = request.inbound().flow();
            caller.nextHop = request.inbound().wayBack();
            session.keepOpen(request.inbound().link());
        }
    }

    private void forward(ContainerRequest request, Party receiver) {
        SIPRequest sip = request.sip();
        sip.setRequestURI((URI) receiver.target.clone());
        Headers.remove(sip, RouteHeader.NAME);
        for (Address address : receiver.routeSet) {
            Route route = new Route();
            route.setAddress((Address) address.clone());
            sip.addHeader(route);
        }
        request.setRoutingState(RoutingState.SUBSEQUENT);
        request.setSipSession(session);
        if (!sip.getMethod().equals(Request.ACK)) {
            session.addOngoingTransaction(request.getTransaction());
        }
        StatefulProxy proxy = new StatefulProxy(request, this);
        request.setProxy(proxy);
        session.deliver(request);
        proxy.relayTo(receiver.nextHop);
    }

    /** Takes the final response to a request in one of the dialogs. */
    void onFinalResponse(SIPRequest request, SIPResponse response) {
        boolean fromCaller = callerTag.equals(request.getFromTag());
        String calleeTag = fromCaller ? request.getToTag() : request.getFromTag();
        Party responder = fromCaller ? callees.get(calleeTag) : caller;
        int status = response.getStatusCode();
        boolean challenged = status == Response.UNAUTHORIZED || status == Response.PROXY_AUTHENTICATION_REQUIRED;
        boolean unknown = status == Response.CALL_OR_TRANSACTION_DOES_NOT_EXIST && refreshesTarget(request);
        if (unknown || (request.getMethod().equals(Request.BYE) && !challenged)) {
            Party gone = callees.remove(calleeTag);
            if (gone != null && gone.confirmed && callees.isEmpty()) {
                end();
                hungUp.run();
            }
        } else if (responder != null && status / 100 == 2 && refreshesTarget(request)) {
            responder.target = contactOf(response, responder.target);
        }
    }

    private static boolean refreshesTarget(SIPRequest request) {
        return request.getMethod().equals(Request.INVITE) || request.getMethod().equals(Request.UPDATE);
    }

    static URI contactOf(SIPMessage message, URI otherwise) {
        return message.getHeader(ContactHeader.NAME) instanceof ContactHeader contact && !contact.isWildCard()
                ? contact.getAddress().getURI()
                : otherwise;
    }

    static List<Address> recordRoutes(SIPMessage message) {
        List<Address> addresses = new ArrayList<>();
        if (message.getRecordRouteHeaders() != null) {
            message.getRecordRouteHeaders().forEach(header -> addresses.add(header.getAddress()));
        }
        return addresses;
    }

    private static RecordRoute recordRoute(Address address) {
        RecordRoute header = new RecordRoute();
        header.setAddress(address);
        return header;
    }
}
