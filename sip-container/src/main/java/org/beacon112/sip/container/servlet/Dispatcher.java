package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.DialogTimeoutEvent;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPTransaction;
import java.io.Serializable;
import java.text.ParseException;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.ar.SipApplicationRouter;
import javax.servlet.sip.ar.SipApplicationRouterInfo;
import javax.servlet.sip.ar.SipApplicationRoutingDirective;
import javax.servlet.sip.ar.SipApplicationRoutingRegion;
import javax.servlet.sip.ar.SipRouteModifier;
import javax.servlet.sip.ar.SipTargetedRequestInfo;
import javax.sip.ClientTransaction;
import javax.sip.Dialog;
import javax.sip.DialogTerminatedEvent;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.TimeoutEvent;
import javax.sip.TransactionTerminatedEvent;
import javax.sip.header.CallIdHeader;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.beacon112.sip.container.Middlebox;
import org.beacon112.sip.container.stack.JainStack;
import org.beacon112.sip.container.stack.Outbound;
import org.beacon112.sip.container.stack.Tokens;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.core.MobicentsExtendedListeningPoint;
import org.mobicents.servlet.sip.core.SipApplicationDispatcherImpl;
import org.mobicents.servlet.sip.core.SipNetworkInterfaceManager;
import org.mobicents.servlet.sip.core.message.MobicentsSipServletRequest;
import org.mobicents.servlet.sip.message.SipFactoryImpl;
import org.mobicents.servlet.sip.message.TransactionApplicationData;

/**
 * Takes JAIN-SIP's events. Restcomm's {@code init} and {@code start} are never called: they would start thread pools,
 * register an MBean and schedule the usage report to its vendor.
 */
final class Dispatcher extends SipApplicationDispatcherImpl {
    final JainStack stack;
    final Middlebox middlebox;
    final ProxiedCalls calls = new ProxiedCalls();
    final OwnDialogs dialogs;

    private final String serverId = Tokens.next().substring(0, 8);
    private final SipNetworkInterfaceManager interfaces;
    private final RequestRouter requests;

    /** Starts no thread. */
    private final ThreadPoolExecutor inLane =
            new ThreadPoolExecutor(0, 1, 0, TimeUnit.SECONDS, new SynchronousQueue<>()) {
                @Override
                public void execute(Runnable task) {
                    task.run();
                }
            };

    Dispatcher(JainStack stack, String applicationName, Middlebox middlebox) {
        this.stack = stack;
        this.middlebox = middlebox;
        dialogs = new OwnDialogs(stack);
        getSipFactory().initialize("gov.nist", true);
        interfaces = Partial.of(SipNetworkInterfaceManager.class, new InterfacesPart(stack.provider()));
        requests = new RequestRouter(this);
        setSipStack(stack);
        setGatherStatistics(false);
        setSipApplicationRouter(new OneApplication(applicationName));
    }

    ContainerMessageFactory messages() {
        return (ContainerMessageFactory) getSipFactory().getMobicentsSipServletMessageFactory();
    }

    @Override
    public void processRequest(RequestEvent event) {
        requests.route(event);
    }

    @Override
    public void processResponse(ResponseEvent event) {
        ClientTransaction transaction = event.getClientTransaction();
        SIPResponse response = (SIPResponse) event.getResponse();
        if (transaction == null || response.getCSeq().getMethod().equals(Request.CANCEL)) {
            return;
        }
        if (transaction.getApplicationData() instanceof Branch branch) {
            branch.onResponse(response);
        } else if (transaction.getApplicationData() instanceof ClientExchange exchange) {
            exchange.onResponse(response);
        } else if (requestOf(transaction.getApplicationData()) instanceof ContainerRequest request) {
            toUserAgent(request, request.responseFrom(response, transaction), event.getDialog());
        }
    }

    private void toUserAgent(ContainerRequest request, ContainerResponse response, @Nullable Dialog dialog) {
        ContainerSession session = request.session();
        if (!session.isValidInternal() || request.getLastFinalResponse() != null) {
            return;
        }
        if (dialog != null) {
            session.setSessionCreatingDialog(dialog);
        }
        request.setResponse(response);
        session.updateStateOnResponse(response, true);
        if (request.isInitial() && dialog != null && response.getStatus() / 100 == 2) {
            keepOpen(session, response);
        }
        if (response.getStatus() > Response.TRYING) {
            session.deliver(response);
        }
    }

    void keepOpen(ContainerSession session, ContainerResponse answer) {
        var flow = answer.flow();
        var link = flow == null ? null : stack.network().find(flow);
        if (link != null) {
            session.keepOpen(link);
        }
    }

    static @Nullable Object requestOf(@Nullable Object applicationData) {
        return applicationData instanceof TransactionApplicationData data ? data.getSipServletMessage() : null;
    }

    @Override
    public void processTimeout(TimeoutEvent event) {
        if (event.getClientTransaction() instanceof SIPTransaction transaction
                && !transaction.getMethod().equals(Request.CANCEL)
                && transaction.getMessageChannel() instanceof Outbound outbound) {
            outbound.fail(Response.REQUEST_TIMEOUT, "Request Timeout");
        }
    }

    /** Restcomm hangs up a call whose ACK never came. */
    @Override
    public void processDialogTimeout(DialogTimeoutEvent event) {
        if (event.getReason() == DialogTimeoutEvent.Reason.AckNotReceived) {
            super.processDialogTimeout(event);
        } else if (event.getReason() == DialogTimeoutEvent.Reason.AckNotSent) {
            event.getDialog().delete();
        }
    }

    /** Sessions end by their own rule, not by these events. */
    @Override
    public void processTransactionTerminated(TransactionTerminatedEvent event) {}

    @Override
    public void processDialogTerminated(DialogTerminatedEvent event) {}

    @Override
    public ThreadPoolExecutor getAsynchronousExecutor() {
        return inLane;
    }

    @Override
    public SipNetworkInterfaceManager getSipNetworkInterfaceManager() {
        return interfaces;
    }

    @Override
    public String getApplicationServerId() {
        return serverId;
    }

    @Override
    public String getApplicationServerIdHash() {
        return serverId;
    }

    @Override
    public CallIdHeader getCallId(MobicentsExtendedListeningPoint point, @Nullable String chosen)
            throws ParseException {
        return SipFactoryImpl.headerFactory.createCallIdHeader(chosen == null ? Tokens.next() : chosen);
    }

    /** What a servlet sends leaves the container. */
    @Override
    public SipApplicationRouterInfo getNextInterestedApplication(MobicentsSipServletRequest request) {
        return routerInfo(null);
    }

    private static SipApplicationRouterInfo routerInfo(@Nullable String application) {
        return new SipApplicationRouterInfo(
                application, SipApplicationRoutingRegion.NEUTRAL_REGION, null, null, SipRouteModifier.NO_ROUTE, null);
    }

    private record OneApplication(String name) implements SipApplicationRouter {
        @Override
        public SipApplicationRouterInfo getNextApplication(
                SipServletRequest request,
                SipApplicationRoutingRegion region,
                SipApplicationRoutingDirective directive,
                SipTargetedRequestInfo target,
                Serializable state) {
            return routerInfo(name);
        }

        @Override
        public void init() {}

        @Override
        public void init(Properties properties) {}

        @Override
        public void destroy() {}

        @Override
        public void applicationDeployed(List<String> names) {}

        @Override
        public void applicationUndeployed(List<String> names) {}
    }
}
