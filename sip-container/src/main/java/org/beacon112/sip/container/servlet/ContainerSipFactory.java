package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.address.GenericURI;
import gov.nist.javax.sip.address.SipUri;
import javax.servlet.sip.Address;
import javax.servlet.sip.ServletParseException;
import javax.servlet.sip.SipApplicationSession;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.URI;
import org.beacon112.sip.container.wire.Usual;
import org.mobicents.servlet.sip.address.AddressImpl.ModifiableRule;
import org.mobicents.servlet.sip.address.GenericURIImpl;
import org.mobicents.servlet.sip.address.SipURIImpl;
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
    public URI createURI(String text) throws ServletParseException {
        GenericURI usual = Usual.uri(text);
        if (usual == null) {
            return super.createURI(text);
        }
        return usual instanceof SipUri sip ? new SipURIImpl(sip, ModifiableRule.Modifiable) : new GenericURIImpl(usual);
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
