package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.stack.SIPTransaction;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.servlet.ServletException;
import javax.sip.DialogState;
import javax.sip.ServerTransaction;
import javax.sip.Transaction;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.beacon112.sip.container.log.SafeLog;
import org.beacon112.sip.container.stack.JainStack;
import org.beacon112.sip.container.stack.Lanes;
import org.beacon112.sip.container.stack.Outbound;
import org.beacon112.sip.container.transport.Link;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.core.dispatchers.MessageDispatcher;
import org.mobicents.servlet.sip.core.message.MobicentsSipServletMessage;
import org.mobicents.servlet.sip.core.session.SipSessionImpl;
import org.mobicents.servlet.sip.core.session.SipSessionKey;
import org.mobicents.servlet.sip.message.SipFactoryImpl;

/** A session that ends as soon as it has neither a request without a final response nor a dialog. */
final class ContainerSession extends SipSessionImpl {
    private static final SafeLog LOG = new SafeLog(ContainerSession.class);

    final Lanes.Lane lane;

    private final ContainerApplicationSession application;
    private final List<Transaction> transactions = new ArrayList<>(1);
    private final List<Runnable> releases = new ArrayList<>(0);
    private Egress egress = Egress.ANY;
    private @Nullable ProxiedCall call;

    ContainerSession(
            SipSessionKey key, SipFactoryImpl factory, ContainerApplicationSession application, Lanes.Lane lane) {
        super(key, factory, application);
        this.sipApplicationSession = application;
        this.application = application;
        this.lane = lane;
    }

    /** Requests in a dialog take the way of the last one that was told its way, or that was received. */
    Egress egress(Egress chosen) {
        if (!chosen.equals(Egress.ANY)) {
            egress = chosen;
        }
        return egress;
    }

    @Override
    public void setSessionCreatingTransactionRequest(MobicentsSipServletMessage message) {
        super.setSessionCreatingTransactionRequest(message);
        if (message instanceof ContainerRequest request && request.flow() != null) {
            egress = new Egress(request.inbound().wayBack(), null);
            if (request.isInitial() && request.getMethod().equals(Request.INVITE)) {
                keepOpen(request.inbound().link());
            }
        }
    }

    /** A call is silent in SIP while people talk; its connection is not idle. */
    void keepOpen(Link link) {
        Runnable holder = new Holder();
        link.hold(holder);
        releases.add(() -> link.release(holder));
    }

    /** Its request is an {@link OwnDialog}'s from now on. */
    void letGo() {
        transactions.clear();
        settle();
    }

    void carry(ProxiedCall proxied) {
        call = proxied;
    }

    /** Kept from the superclass, whose invalidation would end transactions that still answer retransmissions. */
    @Override
    public void addOngoingTransaction(@Nullable Transaction transaction) {
        if (transaction instanceof SIPTransaction added && !added.getMethod().equals(Request.CANCEL)) {
            transactions.removeIf(known -> !JainStack.isPending(known) || known.equals(transaction));
            transactions.add(transaction);
        }
    }

    private boolean hasDialog() {
        DialogState dialog = sessionCreatingDialog == null ? null : sessionCreatingDialog.getState();
        return (call != null && call.isAlive())
                || DialogState.EARLY.equals(dialog)
                || DialogState.CONFIRMED.equals(dialog);
    }

    /** Once the servlet has returned, ends the session if nothing is left to do. */
    void settle() {
        lane.defer(() -> {
            transactions.removeIf(transaction -> !JainStack.isPending(transaction));
            if (isValidInternal() && invalidateWhenReady && transactions.isEmpty() && !hasDialog()) {
                invalidate(true);
            }
        });
    }

    /** A servlet's failure must not keep the container from finishing its part. */
    void deliver(MobicentsSipServletMessage message) {
        access();
        try {
            if (!isValidInternal()) {
                LOG.log(Level.DEBUG, "A message came after the end of its session.", null);
            } else if (message instanceof ContainerRequest request) {
                MessageDispatcher.callServlet(request);
            } else {
                MessageDispatcher.callServlet((ContainerResponse) message);
            }
        } catch (ServletException | IOException | RuntimeException e) {
            LOG.log(
                    Level.ERROR,
                    "The SIP servlet " + getHandler() + " failed at a message of " + message.getMethod() + ".",
                    e);
        }
        settle();
    }

    void expire(Duration silence) {
        boolean waiting = sessionCreatingTransactionRequest instanceof ContainerRequest request
                && request.proxy() != null
                && request.proxy().hasOpenBranch();
        if (isValidInternal() && silence.compareTo(application.lifetime(waiting || hasDialog())) > 0) {
            failTransactions();
            invalidate(true);
        } else if (sessionCreatingDialog != null) { // JAIN-SIP may have ended it
            settle();
        }
    }

    private void failTransactions() {
        for (Transaction transaction : List.copyOf(transactions)) {
            if (((SIPTransaction) transaction).getMessageChannel() instanceof Outbound outbound) {
                outbound.fail(Response.REQUEST_TIMEOUT, "Request Timeout");
            } else if (transaction instanceof ServerTransaction && JainStack.isPending(transaction)) {
                Answers.send((SIPRequest) transaction.getRequest(), Response.SERVER_INTERNAL_ERROR, "Not Answered");
            }
        }
    }

    @Override
    public void invalidate(boolean bypassCheck) {
        lane.run(() -> {
            if (!isValidInternal()) {
                return;
            }
            if (call != null) {
                call.end();
            }
            releases.forEach(Runnable::run);
            sessionCreatingTransactionRequest = null;
            super.invalidate(true);
            failTransactions();
            application.sessionEnded();
        });
    }

    /** Links tell their holders apart by identity, which a lambda need not have. */
    static final class Holder implements Runnable {
        @Override
        public void run() {}
    }
}
