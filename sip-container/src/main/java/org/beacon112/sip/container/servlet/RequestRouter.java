package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.ServerTransactionExt;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.lang.System.Logger.Level;
import java.util.Objects;
import java.util.Set;
import javax.sip.Dialog;
import javax.sip.RequestEvent;
import javax.sip.ServerTransaction;
import javax.sip.TransactionAlreadyExistsException;
import javax.sip.TransactionUnavailableException;
import javax.sip.header.RouteHeader;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.beacon112.sip.container.log.SafeLog;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.JainSipUtils;
import org.mobicents.servlet.sip.core.DispatcherException;
import org.mobicents.servlet.sip.core.RoutingState;
import org.mobicents.servlet.sip.core.dispatchers.MessageDispatcherFactory;

/**
 * Sorts received requests. Restcomm's dispatchers get only initial ones and those of a dialog that ends here; left to
 * themselves, they relay any other wherever it asks to go.
 */
final class RequestRouter {
    private static final SafeLog LOG = new SafeLog(RequestRouter.class);

    /**
     * Initial even with a To tag. The first two make no dialog, so the tag is left over from an earlier response; the
     * dialogs of the others are the servlets' to keep.
     */
    private static final Set<String> STANDALONE =
            Set.of(Request.MESSAGE, Request.REGISTER, Request.SUBSCRIBE, Request.NOTIFY);

    private final Dispatcher dispatcher;
    private final MessageDispatcherFactory restcomm;

    RequestRouter(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
        restcomm = new MessageDispatcherFactory(dispatcher);
    }

    void route(RequestEvent event) {
        SIPRequest sip = (SIPRequest) event.getRequest();
        ServerTransaction transaction = event.getServerTransaction();
        try {
            if (transaction == null && !sip.getMethod().equals(Request.ACK)) {
                transaction = dispatcher.stack.provider().getNewServerTransaction(sip);
            }
        } catch (TransactionAlreadyExistsException | TransactionUnavailableException e) {
            LOG.log(Level.DEBUG, "A request got no transaction.", e);
            return;
        }
        ContainerRequest request = dispatcher
                .messages()
                .createSipServletRequest(
                        sip,
                        null,
                        transaction,
                        event.getDialog(),
                        JainSipUtils.DIALOG_CREATING_METHODS.contains(sip.getMethod()));
        RouteHeader popped = popOwnRoutes(sip);
        request.arrived(popped);
        try {
            sort(request, event.getDialog(), ProxiedCall.tokenIn(popped));
        } catch (DispatcherException e) {
            LOG.log(Level.DEBUG, "A request was refused.", e);
            Answers.send(sip, e.getErrorCode(), SIPResponse.getReasonPhrase(e.getErrorCode()));
        } catch (RuntimeException e) {
            LOG.log(Level.ERROR, "A " + sip.getMethod() + " request could not be dispatched.", e);
            Answers.send(sip, Response.SERVER_INTERNAL_ERROR, "Server Internal Error");
        }
        if (request.getSipSessionKey() != null && request.getSipSession() instanceof ContainerSession session) {
            session.access();
            session.settle();
        }
    }

    private @Nullable RouteHeader popOwnRoutes(SIPRequest request) {
        RouteHeader first = null;
        while (request.getHeader(RouteHeader.NAME) instanceof RouteHeader route
                && dispatcher.stack.ownAddresses().isOurs(route)
                && (first == null || Objects.equals(ProxiedCall.tokenIn(first), ProxiedCall.tokenIn(route)))) {
            first = first == null ? route : first;
            request.removeFirst(RouteHeader.NAME);
        }
        return first;
    }

    private void sort(ContainerRequest request, @Nullable Dialog dialog, @Nullable String token)
            throws DispatcherException {
        SIPRequest sip = request.sip();
        ProxiedCall call = sip.getToTag() == null ? null : dispatcher.calls.find(sip, token);
        OwnDialog own = token == null ? dispatcher.dialogs.find(sip) : null;
        if (sip.getMethod().equals(Request.CANCEL)) {
            cancel(request);
        } else if (own != null && (own.isOpen() || !sip.getMethod().equals(Request.MESSAGE))) {
            own.receive(request);
        } else if (sip.getToTag() == null) {
            begin(request);
        } else if (token == null && dialog != null) {
            request.setRoutingState(RoutingState.SUBSEQUENT);
            toRestcomm(request);
        } else if (call != null) {
            call.relay(request);
        } else if (token == null && STANDALONE.contains(sip.getMethod())) {
            begin(request);
        } else {
            unknown(sip);
        }
    }

    private void begin(ContainerRequest request) throws DispatcherException {
        if (request.isInitial()) {
            toRestcomm(request);
        } else {
            unknown(request.sip());
        }
    }

    private void cancel(ContainerRequest cancel) throws DispatcherException {
        ServerTransaction cancelled = ((ServerTransactionExt) cancel.getTransaction()).getCanceledInviteTransaction();
        if (cancelled != null && cancelled.getApplicationData() instanceof ServerExchange exchange) {
            Answers.send(cancel.sip(), Response.OK, "OK");
            exchange.cancel();
            return;
        }
        if (cancelled == null
                || !(Dispatcher.requestOf(cancelled.getApplicationData()) instanceof ContainerRequest invite)) {
            unknown(cancel.sip());
            return;
        }
        StatefulProxy proxy = invite.proxy();
        if (!invite.getMethod().equals(Request.INVITE) || !Answers.isAwaited(invite.sip())) {
            Answers.send(cancel.sip(), Response.OK, "OK");
            return;
        }
        cancel.setSipSession(invite.session());
        if (proxy != null && proxy.hasOpenBranch()) {
            Answers.send(cancel.sip(), Response.OK, "OK");
            invite.session().deliver(cancel);
            proxy.cancel(cancel.sip());
        } else {
            toRestcomm(cancel);
        }
    }

    private void toRestcomm(ContainerRequest request) throws DispatcherException {
        restcomm.getRequestDispatcher(request, dispatcher).dispatchMessage(dispatcher.stack.provider(), request);
    }

    static void unknown(SIPRequest request) {
        Answers.send(request, Response.CALL_OR_TRANSACTION_DOES_NOT_EXIST, "Call/Transaction Does Not Exist");
    }
}
