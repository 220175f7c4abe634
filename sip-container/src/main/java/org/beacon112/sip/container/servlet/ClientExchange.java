package org.beacon112.sip.container.servlet;

import static java.util.Objects.requireNonNull;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPClientTransaction;
import java.util.function.Consumer;
import javax.sip.SipException;
import javax.sip.message.Response;
import org.beacon112.sip.container.log.SafeLog;
import org.beacon112.sip.container.stack.Destination;
import org.beacon112.sip.container.stack.JainStack;
import org.beacon112.sip.container.stack.Outbound;
import org.jspecify.annotations.Nullable;

/** A request of an {@link OwnDialog}, until its final response. Used in the dialog's lane. */
final class ClientExchange {
    private static final SafeLog LOG = new SafeLog(ClientExchange.class);

    final String branch;

    private final JainStack stack;
    private final SIPRequest request;
    private final Outbound outbound;
    private final Consumer<SIPResponse> responses;
    private @Nullable SIPClientTransaction transaction;
    private boolean proceeding;
    private boolean cancelled;
    private boolean finished;

    ClientExchange(JainStack stack, SIPRequest request, Destination nextHop, Consumer<SIPResponse> responses) {
        this.stack = stack;
        this.request = request;
        this.responses = responses;
        branch = request.getTopmostVia().getBranch();
        outbound = Outbound.attach(stack, request, nextHop);
    }

    void start() {
        try {
            transaction = (SIPClientTransaction) stack.provider().getNewClientTransaction(request);
            transaction.setApplicationData(this);
            transaction.sendRequest();
        } catch (SipException | RuntimeException e) {
            LOG.log(System.Logger.Level.WARNING, "A " + request.getMethod() + " request could not be sent.", e);
            onResponse(Answers.to(request, Response.SERVICE_UNAVAILABLE, "Request Not Sent"));
        }
    }

    boolean isFinished() {
        return finished;
    }

    void onResponse(SIPResponse response) {
        if (finished) {
            return;
        }
        finished = response.isFinalResponse();
        if (!finished && !proceeding && cancelled) {
            sendCancel();
        }
        proceeding = true;
        if (response.getStatusCode() > Response.TRYING) {
            responses.accept(response);
        }
    }

    /** RFC 3261, 9.1: the CANCEL waits for a provisional response. */
    void cancel() {
        cancelled = true;
        if (proceeding && !finished) {
            sendCancel();
        }
    }

    void timeOut() {
        outbound.fail(Response.REQUEST_TIMEOUT, "Request Timeout");
    }

    private void sendCancel() {
        try {
            SIPRequest cancel = (SIPRequest) requireNonNull(transaction).createCancel();
            cancel.setMessageChannel(outbound);
            stack.provider().getNewClientTransaction(cancel).sendRequest();
        } catch (SipException e) {
            LOG.log(System.Logger.Level.WARNING, "An INVITE could not be cancelled.", e);
        }
    }
}
