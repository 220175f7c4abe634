package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.header.ViaList;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.ProxyBranch;
import javax.servlet.sip.SipURI;
import javax.servlet.sip.URI;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.beacon112.sip.container.stack.Destination;
import org.beacon112.sip.container.stack.OwnAddresses;
import org.beacon112.sip.container.wire.Headers;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.core.RoutingState;

/**
 * The response context of one proxied request (RFC 3261 16.7). Each failed branch is shown to {@code doBranchResponse}
 * and the best response to {@code doResponse}; a branch added in either keeps the failure from going upstream.
 */
final class StatefulProxy extends ProxyOptions implements Proxy {
    /** Timer C must be longer than 3 minutes. */
    private static final int DEFAULT_TIMEOUT_SECONDS = 185;

    final ContainerRequest original;

    private final ContainerSession session;
    private final List<Branch> branches = new CopyOnWriteArrayList<>();
    private @Nullable ProxiedCall call;
    private @Nullable ContainerResponse best;
    private @Nullable SipURI recordRouteUri;
    Duration timeout = Duration.ofSeconds(DEFAULT_TIMEOUT_SECONDS);
    private boolean recordRoute;
    private boolean parallel = true;
    private boolean supervised = true;
    private volatile boolean started;
    private boolean cancelled;
    private boolean abandoned;

    /** @param call null for an initial request */
    StatefulProxy(ContainerRequest original, @Nullable ProxiedCall call) {
        this.original = original;
        this.call = call;
        session = original.session();
        started = call != null;
    }

    boolean isStarted() {
        return started;
    }

    boolean hasOpenBranch() {
        for (Branch branch : branches) {
            if (branch.isOpen()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void proxyTo(URI target) {
        proxyTo(List.of(target));
    }

    @Override
    public void proxyTo(List<? extends URI> targets) {
        createProxyBranches(targets);
        startProxy();
    }

    @Override
    public List<ProxyBranch> createProxyBranches(List<? extends URI> targets) {
        if (!original.isInitial()) {
            throw new IllegalStateException("A request in a dialog goes to the other party.");
        }
        List<ProxyBranch> created = new ArrayList<>();
        for (URI target : targets) {
            Branch branch = new Branch(this, target.clone(), null);
            branches.add(branch);
            created.add(branch);
        }
        return created;
    }

    @Override
    public void startProxy() {
        started = true;
        session.lane.run(this::startBranches);
    }

    /** Sends a request in a dialog on, unless the servlet has answered it. */
    void relayTo(Destination party) {
        if (original.getMethod().equals(Request.ACK)) {
            new Branch(this, original.getRequestURI(), party).start();
        } else if (!abandoned) {
            branches.add(new Branch(this, original.getRequestURI(), party));
            startBranches();
        }
    }

    private void startBranches() {
        if (cancelled || abandoned || !Answers.isAwaited(original.sip())) {
            branches.removeIf(branch -> !branch.isStarted());
            return;
        }
        if (original.getMethod().equals(Request.INVITE) && branches.stream().noneMatch(Branch::isStarted)) {
            Answers.send(original.sip(), Response.TRYING, "Trying");
        }
        for (Branch branch : branches) {
            if (!branch.isStarted() && branch.isOpen()) {
                branch.start();
            }
            if (!parallel && branch.isOpen()) {
                return;
            }
        }
    }

    /** The call that a record-routing branch belongs to. */
    ProxiedCall call() {
        if (call == null) {
            call = new ProxiedCall(original);
            original.dispatcher().calls.add(call);
            session.carry(call);
        }
        return call;
    }

    void onProvisional(ContainerResponse response) {
        if (!abandoned && Answers.isAwaited(original.sip())) {
            show(response, false);
            forward(response.sip());
        }
    }

    void onSuccess(ContainerResponse response, boolean recordRouted) {
        if (abandoned || !Answers.isAwaited(original.sip())) {
            forwardLate(response.sip());
            return;
        }
        show(response, false);
        conclude(response.sip(), recordRouted);
    }

    void onFailure(ContainerResponse response) {
        if (abandoned || !Answers.isAwaited(original.sip())) {
            return;
        }
        ContainerResponse chosen = best == null || rank(response) < rank(best) ? response : best;
        best = chosen;
        if (response.getStatus() >= Response.BUSY_EVERYWHERE) {
            branches.forEach(branch -> branch.cancel(List.of()));
        }
        if (original.isInitial()) {
            show(response, true);
        }
        startBranches();
        if (abandoned || hasOpenBranch()) {
            return;
        }
        best = null;
        show(chosen, false);
        if (!abandoned && !hasOpenBranch()) {
            conclude(chosen.sip(), false);
        }
    }

    /** RFC 3261 16.7 step 6: a 6xx, else the lowest class. The caller's own CANCEL counts above earlier failures. */
    private int rank(ContainerResponse response) {
        int status = response.getStatus();
        return status >= Response.BUSY_EVERYWHERE || (cancelled && status == Response.REQUEST_TERMINATED)
                ? 0
                : status / 100;
    }

    private void show(ContainerResponse response, boolean asBranchResponse) {
        if (supervised) {
            response.setBranchResponse(asBranchResponse);
            session.deliver(response);
        }
    }

    private void conclude(SIPResponse response, boolean callGoesOn) {
        forward(response);
        if (original.getRoutingState() != RoutingState.CANCELLED) {
            original.setRoutingState(RoutingState.FINAL_RESPONSE_SENT);
        }
        branches.forEach(branch -> branch.cancel(List.of()));
        if (call != null && !original.isInitial()) {
            call.onFinalResponse(original.sip(), response);
        } else if (call != null && !callGoesOn) {
            call.end();
        }
        if (session.getSessionCreatingDialog() != null) { // from a provisional response of the servlet's own
            session.getSessionCreatingDialog().delete();
        }
        session.settle();
    }

    private void forward(SIPResponse response) {
        session.access();
        if (response.getStatusCode() == Response.SERVICE_UNAVAILABLE) { // RFC 3261 16.7 step 6
            Answers.send(original.sip(), Response.SERVER_INTERNAL_ERROR, "Next Hop Unavailable");
        } else {
            Answers.send(original.sip(), upstream(response));
        }
    }

    void forwardLate(SIPResponse success) {
        if (original.getMethod().equals(Request.INVITE)) {
            original.inbound().sendMessage(upstream(success));
        }
    }

    /** The request's own Via headers, not the next hop's copy of them. */
    private SIPResponse upstream(SIPResponse response) {
        response.setHeader((ViaList) original.sip().getViaHeaders().clone());
        return response;
    }

    /** A servlet answers in the proxy's place. */
    void abandon() {
        abandoned = true;
        branches.forEach(branch -> branch.cancel(List.of()));
        if (call != null && original.isInitial()) {
            call.end();
        } else if (call != null && original.getMethod().equals(Request.BYE)) {
            call.onFinalResponse(original.sip(), original.sip().createResponse(Response.OK));
        }
    }

    void cancel(SIPRequest received) {
        cancelWith(Headers.values(received, "Reason"));
    }

    @Override
    public void cancel() {
        cancelWith(List.of());
    }

    @Override
    public void cancel(String[] protocols, int[] causes, String[] texts) {
        cancelWith(Branch.reasons(protocols, causes, texts));
    }

    private void cancelWith(List<String> reasons) {
        session.lane.run(() -> {
            cancelled = true;
            branches.forEach(branch -> branch.cancel(reasons));
        });
    }

    @Override
    public SipURI getRecordRouteURI() {
        if (recordRouteUri == null) {
            recordRouteUri = original.dispatcher().getSipFactory().createSipURI(null, OwnAddresses.PLACEHOLDER);
        }
        return recordRouteUri;
    }

    @Override
    public @Nullable ProxyBranch getProxyBranch(URI target) {
        return branches.stream()
                .filter(branch -> branch.getRequest().getRequestURI().equals(target))
                .reduce((first, last) -> last)
                .orElse(null);
    }

    @Override
    public void setProxyTimeout(int seconds) {
        timeout = Duration.ofSeconds(positive(seconds));
        branches.forEach(branch -> branch.setProxyBranchTimeout(seconds));
    }

    @Override
    public int getProxyTimeout() {
        return (int) timeout.toSeconds();
    }

    @Override
    public ContainerRequest getOriginalRequest() {
        return original;
    }

    @Override
    public List<ProxyBranch> getProxyBranches() {
        return List.copyOf(branches);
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
    public boolean getParallel() {
        return parallel;
    }

    @Override
    public void setParallel(boolean wanted) {
        parallel = wanted;
    }

    @Override
    public boolean getSupervised() {
        return supervised;
    }

    @Override
    public void setSupervised(boolean wanted) {
        supervised = wanted;
    }

    @Override
    public boolean getNoCancel() {
        return false;
    }

    @Override
    public void setNoCancel(boolean wanted) {
        refuse(wanted, "leave other branches ringing");
    }

    @Override
    public boolean getStateful() {
        return true;
    }

    @Override
    public void setStateful(boolean wanted) {
        refuse(!wanted, "work without state");
    }

    @Override
    public int getSequentialSearchTimeout() {
        return getProxyTimeout();
    }

    @Override
    public void setSequentialSearchTimeout(int seconds) {
        setProxyTimeout(seconds);
    }
}
