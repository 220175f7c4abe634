package org.beacon112.sip.container.servlet;

import static java.util.Objects.requireNonNull;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.AckSendingStrategy;
import gov.nist.javax.sip.stack.SIPDialog;
import java.io.IOException;
import java.io.UnsupportedEncodingException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import javax.servlet.AsyncContext;
import javax.servlet.DispatcherType;
import javax.servlet.ServletContext;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.sip.Address;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.TooManyHopsException;
import javax.sip.Dialog;
import javax.sip.Transaction;
import javax.sip.address.Hop;
import javax.sip.header.RouteHeader;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.log.SafeLog;
import org.beacon112.sip.container.stack.Destination;
import org.beacon112.sip.container.stack.Inbound;
import org.beacon112.sip.container.stack.Outbound;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.address.AddressImpl;
import org.mobicents.servlet.sip.address.AddressImpl.ModifiableRule;
import org.mobicents.servlet.sip.core.RoutingState;
import org.mobicents.servlet.sip.core.session.MobicentsSipSession;
import org.mobicents.servlet.sip.message.SipFactoryImpl;
import org.mobicents.servlet.sip.message.SipServletRequestImpl;

/** Restcomm's request, with flows, our proxy, and a {@code send} that any thread may call. */
public final class ContainerRequest extends SipServletRequestImpl {
    private static final long serialVersionUID = 1L;
    private static final SafeLog LOG = new SafeLog(ContainerRequest.class);

    private transient @Nullable Inbound inbound;
    private transient @Nullable RouteHeader ownRoute;
    private transient volatile Egress egress = Egress.ANY;
    private transient volatile @Nullable StatefulProxy proxy;
    private boolean handedOver;

    ContainerRequest(
            Request request,
            SipFactoryImpl factory,
            @Nullable MobicentsSipSession session,
            @Nullable Transaction transaction,
            @Nullable Dialog dialog,
            boolean createDialog) {
        super(
                request,
                factory,
                session,
                transaction,
                dialog,
                createDialog && !request.getMethod().equals(Request.SUBSCRIBE));
        if (session != null) {
            setSipSession(session);
        }
    }

    /** The popped Route is kept from Restcomm, which would obey parameters that the sender put in it. */
    void arrived(@Nullable RouteHeader poppedRoute) {
        inbound = (Inbound) sip().getMessageChannel();
        egress = new Egress(null, inbound.flow().listener().zone());
        ownRoute = poppedRoute;
    }

    SIPRequest sip() {
        return (SIPRequest) message;
    }

    ContainerSession session() {
        return (ContainerSession) getSipSession();
    }

    Dispatcher dispatcher() {
        return (Dispatcher) sipFactoryImpl.getSipApplicationDispatcher();
    }

    Inbound inbound() {
        if (inbound == null) {
            throw new IllegalStateException("The request was not received.");
        }
        return inbound;
    }

    public @Nullable Flow flow() {
        return inbound == null ? null : inbound.flow();
    }

    public Destination.Over wayBack() {
        return inbound().wayBack();
    }

    public Set<String> peerNames() {
        return inbound == null ? Set.of() : inbound.link().peerNames();
    }

    public void sendOver(Flow flow) {
        sendOver(new Destination.Over(flow));
    }

    public void sendOver(Destination.Over way) {
        egress = new Egress(way, null);
    }

    public void resume(Runnable task) {
        if (getSipSession() instanceof ContainerSession session) {
            session.lane.run(() -> {
                if (Answers.isAwaited(sip())) {
                    task.run();
                    session.settle();
                }
            });
        }
    }

    public Future<?> resume(Runnable task, Duration delay) {
        return dispatcher().stack.lanes().of(getCallId()).schedule(() -> resume(task), delay);
    }

    public void sendFrom(String zone) {
        egress = new Egress(null, zone);
    }

    /** For a proxy branch: the request as it is now, to leave as it is told now. */
    ContainerRequest copy() {
        ContainerRequest copy = new ContainerRequest((Request) sip().clone(), sipFactoryImpl, null, null, null, false);
        copy.setSipSession(session());
        copy.setRoutingState(isInitial() ? RoutingState.INITIAL : RoutingState.SUBSEQUENT);
        copy.egress = egress;
        copy.attributes = attributes;
        return copy;
    }

    Egress egress() {
        return egress;
    }

    @Override
    public @Nullable Address getPoppedRoute() {
        return ownRoute == null ? null : new AddressImpl(ownRoute.getAddress(), null, ModifiableRule.NotModifiable);
    }

    @Override
    public @Nullable Address getInitialPoppedRoute() {
        return getPoppedRoute();
    }

    @Override
    public @Nullable Proxy getProxy(boolean create) throws TooManyHopsException {
        if (proxy == null && create) {
            if (!isInitial()) {
                throw new IllegalStateException("Only an initial request can be proxied by a servlet.");
            }
            if (getMaxForwards() == 0) {
                ((ContainerResponse) createResponse(Response.TOO_MANY_HOPS)).send();
                throw new TooManyHopsException();
            }
            proxy = new StatefulProxy(this, null);
        }
        return proxy;
    }

    public void setProxyTimeout(Duration timeout) {
        requireNonNull(proxy, "the request has no proxy").timeout = timeout;
    }

    @Nullable
    StatefulProxy proxy() {
        return proxy;
    }

    void setProxy(StatefulProxy inDialog) {
        proxy = inDialog;
    }

    /** A servlet answers the request, or hands it to another that will. */
    public void stopProxying() {
        StatefulProxy running = proxy;
        if (running != null && running.isStarted()) {
            proxy = null;
            session().lane.run(running::abandon);
        }
    }

    @Override
    public void send() {
        checkMessageState();
        if (handedOver) {
            throw new IllegalStateException("The request has been sent.");
        }
        handedOver = true;
        ContainerSession session = session();
        session.lane.run(() -> transmit(session));
    }

    private void transmit(ContainerSession session) {
        Outbound outbound = Outbound.attach(
                dispatcher().stack, sip(), session.egress(egress).of(sip()));
        if (getMethod().equals(Request.ACK) && session.getSessionCreatingDialog() instanceof SIPDialog confirmed) {
            confirmed.setAckSendingStrategy(new AckSender(sip(), outbound));
        }
        try {
            super.send();
        } catch (IOException | RuntimeException e) {
            LOG.log(Level.WARNING, "A " + getMethod() + " request could not be sent.", e);
            if (!getMethod().equals(Request.ACK) && !getMethod().equals(Request.CANCEL)) {
                session.lane.defer(() -> session.deliver(
                        responseFrom(sip().createResponse(Response.SERVICE_UNAVAILABLE, "Request Not Sent"), null)));
            }
        }
        session.settle();
    }

    /** Wraps a response to this request, received or made by the container, for the servlet. */
    ContainerResponse responseFrom(SIPResponse response, @Nullable Transaction transaction) {
        Flow source = (Flow) response.getApplicationData();
        response.setApplicationData(null);
        ContainerResponse wrapped =
                new ContainerResponse(response, sipFactoryImpl, transaction, null, null, true, false);
        wrapped.setSipSession(session());
        wrapped.setOriginalRequest(this);
        wrapped.cameOver(source);
        return wrapped;
    }

    @Override
    public void addHeader(String name, String value) {
        Edits.add(this, name, value);
    }

    @Override
    public void setHeader(String name, String value) {
        Edits.set(this, name, value);
    }

    @Override
    public void removeHeader(String name) {
        Edits.remove(this, name);
    }

    @Override
    public void setContentType(String type) {
        setHeader("Content-Type", type);
    }

    @Override
    public @Nullable Object getContent() throws UnsupportedEncodingException {
        return Edits.content(this);
    }

    /** Restcomm would look for a context parameter, and make a session to do so. */
    @Override
    protected @Nullable ModifiableRule retrieveModifiableOverriden() {
        return null;
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        return Collections.list(getParameterNames()).stream()
                .collect(Collectors.toMap(name -> name, this::getParameterValues));
    }

    @Override
    public ServletContext getServletContext() {
        return session().getServletContext();
    }

    @Override
    public long getContentLengthLong() {
        return getContentLength();
    }

    @Override
    public DispatcherType getDispatcherType() {
        return DispatcherType.REQUEST;
    }

    @Override
    public boolean isAsyncSupported() {
        return false;
    }

    @Override
    public boolean isAsyncStarted() {
        return false;
    }

    @Override
    public AsyncContext startAsync(ServletRequest request, ServletResponse response) {
        return getAsyncContext();
    }

    @Override
    public AsyncContext startAsync() {
        return getAsyncContext();
    }

    @Override
    public AsyncContext getAsyncContext() {
        throw new IllegalStateException("A SIP request needs no asynchronous context to be answered later.");
    }

    /** Sends the same ACK for each retransmission of the 2xx. */
    private record AckSender(SIPRequest ack, Outbound outbound) implements AckSendingStrategy {
        @Override
        public void send(SIPRequest reparsed) {
            outbound.sendMessage(ack);
        }

        @Override
        public Hop getLastHop() {
            return outbound;
        }
    }
}
