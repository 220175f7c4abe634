package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import javax.sip.ServerTransaction;
import javax.sip.address.Address;
import javax.sip.address.URI;
import javax.sip.message.Response;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Received;
import org.beacon112.sip.container.stack.Destination;
import org.beacon112.sip.container.stack.JainStack;
import org.beacon112.sip.container.stack.Lanes;
import org.beacon112.sip.container.stack.Outbound;
import org.beacon112.sip.container.transport.Link;
import org.beacon112.sip.container.wire.Headers;
import org.jspecify.annotations.Nullable;

/** A {@link Dialog} straight on JAIN-SIP's transactions. Its state is its lane's. */
@SuppressWarnings("FutureReturnValueIgnored") // its timers are never cancelled, and check whether they are still due
final class OwnDialog implements Dialog {
    /** 64*T1. */
    static final Duration GRACE = Duration.ofSeconds(32);

    private static final String INVITE = "INVITE";
    private static final Set<String> TARGET_REFRESHES = Set.of(INVITE, "UPDATE", "SUBSCRIBE", "NOTIFY");
    private static final int MAX_FORKS = 16;

    private final JainStack stack;
    private final DialogState state;
    private final Lanes.Lane lane;
    private final Executor executor;
    private final Consumer<OwnDialog> forget;
    private final Runnable holder = new ContainerSession.Holder();
    private final Set<String> dismissed = new HashSet<>();
    private final Map<String, Long> lastReliable = new HashMap<>();

    private volatile Listener listener = request -> request.respond(Response.NOT_IMPLEMENTED, Content.NONE);
    private volatile boolean open = true;
    private @Nullable ServerExchange firstReceived;
    private @Nullable ClientExchange firstSent;
    private @Nullable ServerExchange unacknowledged;
    private @Nullable ClientExchange lastInvite;
    private long acceptedSequence;
    private @Nullable Runnable ack;
    private @Nullable Link held;

    /** Hangs up on a first 2xx that has crossed {@link #close} on its way to the executor. */
    private @Nullable Runnable unansweredSuccess;

    OwnDialog(JainStack stack, DialogState state, Executor executor, Consumer<OwnDialog> forget) {
        this.stack = stack;
        this.state = state;
        this.executor = executor;
        this.forget = forget;
        lane = stack.lanes().of(state.callId);
    }

    Request begin(ContainerRequest request) {
        firstReceived = exchange(request);
        hold(request.inbound().link());
        return firstReceived;
    }

    boolean isOpen() {
        return open;
    }

    @Override
    public void listen(Listener newListener) {
        listener = newListener;
    }

    @Override
    public List<String> id() {
        return List.of(state.callId, state.localTag, state.remoteTag);
    }

    @Override
    public void send(String method, Content content, Consumer<Received> responses) {
        lane.run(() -> {
            boolean first = firstReceived == null && firstSent == null;
            boolean follows = state.nextHop instanceof Destination.Towards;
            ClientExchange exchange =
                    new ClientExchange(stack, state.next(method, content), state.nextHop, response -> {
                        Flow flow = (Flow) response.getApplicationData();
                        response.setApplicationData(null);
                        if (flow != null && response.getStatusCode() < Response.MULTIPLE_CHOICES) {
                            onProgress(response, flow, first, follows && !stack.isScreened(flow.listener()));
                        }
                        Received copy = new Snapshot(response, flow);
                        executor.execute(() -> responses.accept(copy));
                    });
            firstSent = first ? exchange : firstSent;
            if (method.equals(INVITE)) {
                lastInvite = exchange;
                ack = null;
            }
            if (method.equals(INVITE) && !first) {
                lane.schedule(exchange::timeOut, GRACE);
            }
            exchange.start();
        });
    }

    @Override
    public void acknowledge() {
        lane.run(() -> {
            SIPRequest request = state.request("ACK", acceptedSequence, Content.NONE);
            Outbound outbound = Outbound.attach(stack, request, state.nextHop);
            ack = () -> outbound.sendMessage(request);
            ack.run();
            unansweredSuccess = null;
        });
    }

    @Override
    public void close() {
        lane.run(() -> {
            if (!open) {
                return;
            }
            open = false;
            hold(null);
            if (unacknowledged != null) {
                unacknowledged.stopRepeating();
            }
            if (firstSent != null && firstSent.equals(lastInvite) && !firstSent.isFinished()) {
                firstSent.cancel();
                lane.schedule(firstSent::timeOut, GRACE);
            }
            if (unansweredSuccess != null) {
                unansweredSuccess.run();
            }
            lane.schedule(() -> forget.accept(this), GRACE);
        });
    }

    void receive(ContainerRequest request) {
        SIPRequest sip = request.sip();
        String method = sip.getMethod();
        if (!open
                || !(state.remoteTag.isEmpty() || state.remoteTag.equals(sip.getFromTag()))
                || !request.inbound().flow().listener().zone().equals(state.zone)) {
            RequestRouter.unknown(sip);
        } else if (method.equals("ACK")) {
            if (unacknowledged != null && unacknowledged.takeAck(sip)) {
                Received copy = new Snapshot(sip, request.flow());
                tell(current -> current.acknowledged(copy));
            }
        } else if (method.equals("PRACK") && (firstReceived == null || !firstReceived.takePrack(sip))) {
            RequestRouter.unknown(sip);
        } else if (!state.advance(sip) && !method.equals("PRACK")) {
            Answers.send(sip, Response.SERVER_INTERNAL_ERROR, "CSeq Out Of Order");
        } else {
            follow(request);
            ServerExchange exchange = exchange(request);
            tell(current -> current.requested(exchange));
        }
    }

    void cancel(ServerExchange invite) {
        if (invite.equals(firstReceived) && invite.method().equals(INVITE) && invite.isAwaited()) {
            invite.respond(Response.REQUEST_TERMINATED, Content.NONE);
            tell(Listener::cancelled);
        }
    }

    void awaitAck(ServerExchange invite) {
        if (unacknowledged != null) {
            unacknowledged.stopRepeating();
        }
        unacknowledged = invite;
    }

    void tell(Consumer<Listener> event) {
        executor.execute(() -> event.accept(listener));
    }

    boolean onLateSuccess(SIPResponse success) {
        if (lastInvite == null
                || !lastInvite.isFinished()
                || !lastInvite.branch.equals(success.getTopmostVia().getBranch())) {
            return false;
        }
        if (ack != null && state.remoteTag.equals(success.getToTag())) {
            ack.run();
        } else if (lastInvite.equals(firstSent) && (!open || !state.remoteTag.equals(success.getToTag()))) {
            dismiss(success, (Flow) success.getApplicationData());
        }
        return true;
    }

    private void onProgress(SIPResponse response, Flow flow, boolean first, boolean follows) {
        String method = response.getCSeq().getMethod();
        if (first && response.getToTag() != null) {
            state.learn(response, flow, follows);
            hold(open ? stack.network().find(flow) : null);
        } else if (TARGET_REFRESHES.contains(method) && response.isFinalResponse()) {
            state.refreshTarget(response);
        }
        if (!method.equals(INVITE)) {
            return;
        }
        if (!response.isFinalResponse()) {
            prack(response);
        } else if (first && !open) {
            dismiss(response, flow);
        } else {
            acceptedSequence = response.getCSeq().getSeqNumber();
            unansweredSuccess = first ? () -> dismiss(response, flow) : null;
        }
    }

    /** RFC 3262, 4. */
    private void prack(SIPResponse provisional) {
        String tag = provisional.getToTag();
        Headers.values(provisional, "RSeq").stream()
                .filter(number -> number.matches("\\d{1,10}") && tag != null && lastReliable.size() < MAX_FORKS)
                .map(Long::valueOf)
                .filter(number -> number > lastReliable.getOrDefault(tag, -1L))
                .findFirst()
                .ifPresent(number -> {
                    lastReliable.put(tag, number);
                    String rack = number + " " + provisional.getCSeq().getSeqNumber() + " " + INVITE;
                    send("PRACK", Content.NONE.with("RAck", rack), response -> {});
                });
    }

    private void dismiss(SIPResponse success, Flow flow) {
        List<Address> routeSet = ProxiedCall.recordRoutes(success);
        Collections.reverse(routeSet);
        URI target = ProxiedCall.contactOf(success, success.getTo().getAddress().getURI());
        if (dismissed.size() < MAX_FORKS) {
            new Dismissal(stack, success, target, routeSet, new Destination.Over(flow))
                    .send(!dismissed.add(String.valueOf(success.getToTag())));
        }
    }

    /** A peer that is reached over its own flow may come back over another. */
    private void follow(ContainerRequest request) {
        if (TARGET_REFRESHES.contains(request.getMethod())) {
            state.refreshTarget(request.sip());
        }
        if (state.nextHop instanceof Destination.Over
                && request.inbound().link().isOpen()) {
            state.nextHop = request.wayBack();
            hold(request.inbound().link());
        }
    }

    private ServerExchange exchange(ContainerRequest request) {
        ServerExchange exchange = new ServerExchange(this, lane, request);
        ((ServerTransaction) request.sip().getTransaction()).setApplicationData(exchange);
        return exchange;
    }

    /** A call is silent in SIP while people talk; its connection is not idle. */
    private void hold(@Nullable Link link) {
        if (Objects.equals(link, held)) {
            return;
        }
        if (held != null) {
            held.release(holder);
        }
        held = link;
        if (link != null) {
            link.hold(holder);
        }
    }
}
