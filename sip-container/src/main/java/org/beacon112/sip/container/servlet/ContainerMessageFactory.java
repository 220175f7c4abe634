package org.beacon112.sip.container.servlet;

import javax.sip.Dialog;
import javax.sip.Transaction;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.core.MobicentsSipFactory;
import org.mobicents.servlet.sip.core.MobicentsSipServletMessageFactory;
import org.mobicents.servlet.sip.core.session.MobicentsSipSession;
import org.mobicents.servlet.sip.message.SipFactoryImpl;

/** Makes Restcomm use our request and response classes. */
public final class ContainerMessageFactory implements MobicentsSipServletMessageFactory {
    @SuppressWarnings("NullAway.Init") // Restcomm makes this factory by reflection, then sets its own
    private SipFactoryImpl factory;

    @Override
    public ContainerRequest createSipServletRequest(
            Request request,
            @Nullable MobicentsSipSession session,
            @Nullable Transaction transaction,
            @Nullable Dialog dialog,
            boolean createDialog) {
        return new ContainerRequest(request, factory, session, transaction, dialog, createDialog);
    }

    @Override
    public ContainerResponse createSipServletResponse(
            Response response,
            @Nullable Transaction transaction,
            @Nullable MobicentsSipSession session,
            @Nullable Dialog dialog,
            boolean received,
            boolean retransmission) {
        return new ContainerResponse(response, factory, transaction, session, dialog, received, retransmission);
    }

    @Override
    public MobicentsSipFactory getMobicentsSipFactory() {
        return factory;
    }

    @Override
    public void setMobicentsSipFactory(MobicentsSipFactory owner) {
        factory = (SipFactoryImpl) owner;
    }
}
