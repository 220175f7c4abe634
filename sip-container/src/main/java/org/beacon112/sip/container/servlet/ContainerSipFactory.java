package org.beacon112.sip.container.servlet;

import javax.servlet.sip.Address;
import javax.servlet.sip.ServletParseException;
import javax.servlet.sip.SipApplicationSession;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.URI;
import org.mobicents.servlet.sip.core.SipContext;
import org.mobicents.servlet.sip.message.SipFactoryFacade;
import org.mobicents.servlet.sip.message.SipFactoryImpl;

/** Keeps the target's transport parameter, which Restcomm strips from the Request-URI along with To. */
final class ContainerSipFactory extends SipFactoryFacade {
    private static final long serialVersionUID = 1L;

    ContainerSipFactory(SipFactoryImpl factory, SipContext context) {
        super(factory, context);
    }

    @Override
    public SipServletRequest createRequest(SipApplicationSession session, String method, Address from, Address to) {
        SipServletRequest request = super.createRequest(session, method, from, to);
        request.setRequestURI(to.getURI().clone());
        return request;
    }

    @Override
    public SipServletRequest createRequest(SipApplicationSession session, String method, URI from, URI to) {
        return createRequest(session, method, createAddress(from), createAddress(to));
    }

    @Override
    public SipServletRequest createRequest(SipApplicationSession session, String method, String from, String to)
            throws ServletParseException {
        return createRequest(session, method, createAddress(from), createAddress(to));
    }
}
