package org.beacon112.sip.container.servlet;

import static java.util.Objects.requireNonNull;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPClientTransaction;
import java.lang.System.Logger.Level;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.ProxyBranch;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import javax.servlet.sip.URI;
import javax.sip.SipException;
import javax.sip.header.TooManyHopsException;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.log.SafeLog;
import org.beacon112.sip.container.stack.Destination;
import org.beacon112.sip.container.stack.JainStack;
import org.beacon112.sip.container.stack.Lanes;
import org.beacon112.sip.container.stack.Outbound;
import org.beacon112.sip.container.stack.OwnAddresses;
import org.beacon112.sip.container.stack.Tokens;
import org.beacon112.sip.container.wire.Field;
import org.beacon112.sip.container.wire.Headers;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.address.SipURIImpl;

/** A copy of a proxied request on its way to one target (RFC 3261 16.6). It yields exactly one final response. */
final class Branch extends ProxyOptions implements ProxyBranch {
    private static final SafeLog LOG = new SafeLog(Branch.class);

    /** 64*T1: how long a CANCEL is waited on, and a 2xx may be repeated. */
    private static final Duration GRACE = Duration.ofSeconds(32);

    private final StatefulProxy proxy;
    private final ContainerRequest request;
    private final JainStack stack;
    private final Lanes.Lane lane;
    private @Nullable Destination destination;
    private @Nullable SIPClientTransaction transaction;
    private @Nullable ContainerResponse lastResponse;
    private @Nullable Future<?> timer;
    private @Nullable List<String> cancelReasons;
    private Duration timeout;
    private boolean recordRoute;
    private boolean started;
    private boolean proceeding;
    private boolean finished;
    private boolean dismissed;

    /** @param party where a request in a dialog goes; null for an initial request */
    Branch(StatefulProxy proxy, URI target, @Nullable Destination party) {
        ContainerRequest original = proxy.original;
        this.proxy = proxy;
        stack = original.dispatcher().stack;
        lane = original.session().lane;
        destination = party;
        timeout = proxy.timeout;
        recordRoute = proxy.getRecordRoute();
        request = original.copy();
        request.setRequestURI(target);
    }

    boolean isOpen() {
        return !finished;
    }

    private boolean isInvite() {
        return request.getMethod().equals(Request.INVITE);
    }

    private boolean recordsRoute() {
        return recordRoute && isInvite() && proxy.original.isInitial();
    }

    void start() {
        started = true;
        SIPRequest sip = request.sip();
        if (destination == null) {
            destination = request.egress().of(sip);
        }
        Outbound outbound = Outbound.attach(stack, sip, destination);
        try {
            sip.getMaxForwards().decrementMaxForwards();
            sip.addHeader(OwnAddresses.via(Tokens.branch()));
            if (recordsRoute()) {
                addRecordRoute(sip);
                proxy.call().interposer.open(destination);
            }
            interpose(sip, true, proxy.original.flow());
            if (request.getMethod().equals(Request.ACK)) {
                outbound.sendMessage(sip);
                return;
            }
            transaction = (SIPClientTransaction) stack.provider().getNewClientTransaction(sip);
            transaction.setApplicationData(this);
            restartTimer();
            transaction.sendRequest();
        } catch (TooManyHopsException e) {
            lane.defer(() -> finishWith(Response.TOO_MANY_HOPS, "Too Many Hops"));
        } catch (SipException | ParseException e) {
            LOG.log(Level.WARNING, "A " + request.getMethod() + " request could not be proxied.", e);
            lane.defer(() -> finishWith(Response.SERVICE_UNAVAILABLE, "Request Not Sent"));
        }
    }

    private void addRecordRoute(SIPRequest sip) throws ParseException {
        var template = ((SipURIImpl) proxy.getRecordRouteURI().clone()).getSipURI();
        template.setLrParam();
        template.setParameter(ProxiedCall.TOKEN_PARAMETER, proxy.call().token);
        stack.ownAddresses().recordRoute(sip, proxy.original.inbound().link(), template);
    }

    private void interpose(SIPMessage message, boolean fromRequester, @Nullable Flow arrival) {
        if (recordsRoute() || !proxy.original.isInitial()) {
            ProxiedCall call = proxy.call();
            boolean callerAsks = call.callerTag.equals(request.sip().getFromTag());
            call.interposer.pass(message, callerAsks == fromRequester, arrival);
        }
    }

    /** Timer F ends a request other than INVITE sooner than any longer timeout. */
    private void restartTimer() {
        stopTimer();
        if (started && !finished && cancelReasons == null && (isInvite() || timeout.compareTo(GRACE) < 0)) {
            timer = lane.schedule(this::onTimeout, timeout);
        }
    }

    private void stopTimer() {
        if (timer != null) {
            timer.cancel(false);
            timer = null;
        }
    }

    private void onTimeout() {
        if (isInvite()) {
            withdraw(List.of());
            finishWith(Response.REQUEST_TIMEOUT, "Request Timeout");
        } else {
            failTransaction();
        }
    }

    private void failTransaction() {
        if (transaction != null) {
            ((Outbound) transaction.getMessageChannel()).fail(Response.REQUEST_TIMEOUT, "Request Timeout");
        }
    }

    void onResponse(SIPResponse response) {
        if (response.isFinalResponse()) {
            finish(response);
            return;
        }
        boolean first = !proceeding;
        proceeding = true;
        if (cancelReasons != null && first) {
            sendCancel(cancelReasons);
        } else if (!finished && response.getStatusCode() > Response.TRYING) {
            restartTimer();
            proxy.onProvisional(accept(response));
        }
    }

    private void finishWith(int status, String reason) {
        finish(Answers.to(request.sip(), status, reason));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // never cancelled
    private void finish(SIPResponse response) {
        if (finished) {
            return;
        }
        finished = true;
        stopTimer();
        if (isInvite() && transaction != null) {
            String id = transaction.getTransactionId();
            ProxiedCalls calls = request.dispatcher().calls;
            calls.remember(id, this);
            lane.schedule(() -> calls.forget(id), GRACE);
        }
        ContainerResponse accepted = accept(response);
        if (response.getStatusCode() >= Response.MULTIPLE_CHOICES) {
            proxy.onFailure(accepted);
            return;
        }
        if (isTooLate()) {
            dismiss(response);
            return;
        }
        if (recordsRoute()) {
            request.dispatcher().keepOpen(request.session(), accepted);
            proxy.call().whenHungUp(this::retire);
        }
        proxy.onSuccess(accepted, recordsRoute());
    }

    /** Short calls in their thousands would else hold all their messages for the whole {@link #GRACE}. */
    private void retire() {
        request.dispatcher().calls.forget(requireNonNull(transaction).getTransactionId());
        JainStack.retire(proxy.original.sip());
    }

    boolean onLateSuccess(SIPResponse response) {
        if (!response.getCallId().getCallId().equals(request.getCallId())) {
            return false;
        }
        SIPResponse success = accept(response).sip();
        if (isTooLate()) {
            dismiss(success);
        } else {
            proxy.forwardLate(success);
        }
        return true;
    }

    /** The call has been refused or taken back, so no ACK or BYE would pass. */
    private boolean isTooLate() {
        return recordsRoute() && !proxy.call().isAlive();
    }

    private void dismiss(SIPResponse success) {
        proxy.call().dismiss(success, dismissed);
        dismissed = true;
    }

    private ContainerResponse accept(SIPResponse response) {
        ContainerResponse wrapped = request.responseFrom(response, null);
        wrapped.belongsTo(this);
        lastResponse = wrapped;
        Flow flow = wrapped.flow();
        interpose(response, false, flow);
        if (recordsRoute()
                && flow != null
                && destination != null
                && response.getStatusCode() < Response.MULTIPLE_CHOICES) {
            proxy.call().learn(request.sip(), destination, response, flow);
        }
        return wrapped;
    }

    /** Call it in the lane. A next hop that has not answered at all is not waited for. */
    void cancel(List<String> reasons) {
        if (!started) {
            finished = true;
        } else if (!finished && isInvite() && cancelReasons == null) {
            withdraw(reasons);
            if (!proceeding) {
                lane.defer(() -> finishWith(Response.REQUEST_TERMINATED, "Request Terminated"));
            }
        }
    }

    /** RFC 3261 9.1: the CANCEL waits for a provisional response. */
    @SuppressWarnings("FutureReturnValueIgnored") // does nothing if a final response has come
    private void withdraw(List<String> reasons) {
        cancelReasons = reasons;
        stopTimer();
        lane.schedule(this::failTransaction, GRACE);
        if (proceeding) {
            sendCancel(reasons);
        }
    }

    private void sendCancel(List<String> reasons) {
        if (transaction == null) {
            return;
        }
        try {
            SIPRequest cancel = (SIPRequest) transaction.createCancel();
            reasons.forEach(reason -> Headers.add(cancel, new Field("Reason", reason)));
            cancel.setMessageChannel(transaction.getMessageChannel());
            stack.provider().getNewClientTransaction(cancel).sendRequest();
        } catch (SipException e) {
            LOG.log(Level.WARNING, "A branch could not be cancelled.", e);
        }
    }

    /** RFC 3326. */
    static List<String> reasons(String[] protocols, int[] causes, String[] texts) {
        return IntStream.range(0, protocols.length)
                .mapToObj(i ->
                        protocols[i] + ";cause=" + causes[i] + ";text=\"" + texts[i].replaceAll("[\"\\\\]", "") + "\"")
                .toList();
    }

    @Override
    public void cancel() {
        lane.run(() -> cancel(List.of()));
    }

    @Override
    public void cancel(String[] protocols, int[] causes, String[] texts) {
        lane.run(() -> cancel(reasons(protocols, causes, texts)));
    }

    @Override
    public void setProxyBranchTimeout(int seconds) {
        timeout = Duration.ofSeconds(positive(seconds));
        lane.run(this::restartTimer);
    }

    @Override
    public int getProxyBranchTimeout() {
        return (int) timeout.toSeconds();
    }

    @Override
    public Proxy getProxy() {
        return proxy;
    }

    @Override
    public ContainerRequest getRequest() {
        return request;
    }

    @Override
    public @Nullable SipServletResponse getResponse() {
        return lastResponse;
    }

    @Override
    public boolean isStarted() {
        return started;
    }

    @Override
    public boolean getRecordRoute() {
        return recordRoute;
    }

    @Override
    public void setRecordRoute(boolean wanted) {
        recordRoute = wanted;
    }

    @Override
    public SipURI getRecordRouteURI() {
        return proxy.getRecordRouteURI();
    }

    @Override
    public List<ProxyBranch> getRecursedProxyBranches() {
        return List.of();
    }
}
