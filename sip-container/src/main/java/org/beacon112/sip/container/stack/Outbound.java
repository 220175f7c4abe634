package org.beacon112.sip.container.stack;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPTransaction;
import java.lang.System.Logger.Level;
import java.net.UnknownHostException;
import java.util.Set;
import java.util.concurrent.CompletionException;
import javax.net.ssl.SSLException;
import javax.sip.address.Hop;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Transport;
import org.beacon112.sip.container.log.SafeLog;
import org.beacon112.sip.container.transport.Link;
import org.beacon112.sip.container.wire.MessageEncoder;
import org.jspecify.annotations.Nullable;

/**
 * The way out for one request, and for its CANCEL and the ACK of its failure. Sending never throws: whatever goes
 * wrong reaches the transaction as a response (RFC 3261 8.1.3.1).
 */
public final class Outbound extends LinkChannel implements Hop {
    private static final SafeLog LOG = new SafeLog(Outbound.class);

    private final SIPRequest request;
    private final Destination destination;
    private final Lanes.Lane lane;
    private final Runnable lost;
    private @Nullable Link link;
    private boolean started;
    private boolean failed;

    /** Binds the request to this way out. */
    public static Outbound attach(JainStack stack, SIPRequest request, Destination destination) {
        Outbound outbound = new Outbound(stack, request, destination);
        request.setMessageChannel(outbound);
        return outbound;
    }

    private Outbound(JainStack stack, SIPRequest request, Destination destination) {
        super(stack);
        this.request = request;
        this.destination = destination;
        lane = stack.lanes().of(request.getCallId().getCallId());
        lost = () -> lane.defer(() -> fail(Response.SERVICE_UNAVAILABLE, "Connection Lost"));
    }

    @Override
    public @Nullable Flow flow() {
        return link == null ? null : link.flow();
    }

    @Override
    Transport transport() {
        return link == null
                ? Locator.expectedTransport(destination)
                : link.flow().listener().transport();
    }

    @Override
    @SuppressWarnings({"FutureReturnValueIgnored", "ReferenceEquality"}) // both outcomes are handled; the very request
    public void sendMessage(SIPMessage message) {
        if (!started) {
            started = true;
            stack.locator()
                    .locate(destination, () -> MessageEncoder.encode(request).length)
                    .whenComplete((found, failure) -> {
                        if (failure == null) {
                            lane.run(() -> sendFirst(found));
                        } else {
                            lane.defer(() -> unreachable(failure));
                        }
                    });
        } else if (link != null && !failed && (message != request || !isReliable() || isAck())) {
            link.write(encode(message, link));
        }
    }

    private boolean isAck() {
        return request.getMethod().equals(Request.ACK);
    }

    private void sendFirst(Link found) {
        if (failed) {
            return;
        }
        link = found;
        if (!isAck()) {
            found.hold(lost);
        }
        found.write(encode(request, found), lost);
    }

    private byte[] encode(SIPMessage message, Link over) {
        return stack.screens().leaving(message, over, Set.of());
    }

    private void unreachable(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        LOG.log(Level.INFO, "A next hop is unreachable: " + cause, null);
        String reason = "Next Hop Unreachable";
        if (cause instanceof UnknownHostException) {
            reason = "Next Hop Unknown";
        } else if (cause instanceof SSLException) {
            reason = "TLS Handshake Failed";
        }
        fail(Response.SERVICE_UNAVAILABLE, reason);
    }

    /** A ringing callee may answer over a new connection; any other request is lost with the one it took. */
    void answered(SIPResponse response) {
        if (link != null && (response.isFinalResponse() || request.getMethod().equals(Request.INVITE))) {
            link.release(lost);
        }
    }

    /** Ends the transaction with a response made here, unless it has had its final response. Call it in the lane. */
    public void fail(int status, String reason) {
        if (request.getTransaction() instanceof SIPTransaction transaction && JainStack.isPending(transaction)) {
            failed = true;
            SIPResponse response = request.createResponse(status, reason);
            if (response.getToTag() == null) {
                response.setToTag(Tokens.next());
            }
            stack.deliver(response, this);
        }
    }
}
