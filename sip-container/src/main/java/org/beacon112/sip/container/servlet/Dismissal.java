package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.address.GenericURI;
import gov.nist.javax.sip.header.CSeq;
import gov.nist.javax.sip.header.MaxForwards;
import gov.nist.javax.sip.header.RequestLine;
import gov.nist.javax.sip.header.Route;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.lang.System.Logger.Level;
import java.util.List;
import javax.sip.InvalidArgumentException;
import javax.sip.SipException;
import javax.sip.address.Address;
import javax.sip.address.URI;
import javax.sip.header.Header;
import javax.sip.message.Request;
import org.beacon112.sip.container.log.SafeLog;
import org.beacon112.sip.container.stack.Destination;
import org.beacon112.sip.container.stack.JainStack;
import org.beacon112.sip.container.stack.Outbound;
import org.beacon112.sip.container.stack.OwnAddresses;
import org.beacon112.sip.container.stack.Tokens;

/**
 * Ends, in the caller's place, the dialog of a next hop that answers an INVITE after it was given up (RFC 3261
 * 13.2.2.4). Passed on, that answer would take the caller from the next hop that now has the call.
 */
record Dismissal(JainStack stack, SIPResponse success, URI target, List<Address> routeSet, Destination nextHop) {
    private static final SafeLog LOG = new SafeLog(Dismissal.class);
    private static final int HOPS = 70;

    /** @param repeated whether the BYE has been sent, so that only the ACK is missed */
    void send(boolean repeated) {
        long sequence = success.getCSeq().getSeqNumber();
        try {
            SIPRequest ack = request(Request.ACK, sequence);
            Outbound.attach(stack, ack, nextHop).sendMessage(ack);
            if (!repeated) {
                SIPRequest bye = request(Request.BYE, sequence + 1);
                Outbound.attach(stack, bye, nextHop);
                stack.provider().getNewClientTransaction(bye).sendRequest();
            }
        } catch (SipException | InvalidArgumentException e) {
            LOG.log(Level.WARNING, "A late answer could not be hung up.", e);
        }
    }

    private SIPRequest request(String method, long sequence) throws InvalidArgumentException {
        SIPRequest request = new SIPRequest();
        request.setRequestLine(new RequestLine((GenericURI) target.clone(), method));
        request.addHeader(OwnAddresses.via(Tokens.branch()));
        request.setHeader(new MaxForwards(HOPS));
        request.setHeader((Header) success.getFrom().clone());
        request.setHeader((Header) success.getTo().clone());
        request.setHeader((Header) success.getCallId().clone());
        request.setHeader(new CSeq(sequence, method));
        for (Address address : routeSet) {
            Route route = new Route();
            route.setAddress((Address) address.clone());
            request.addHeader(route);
        }
        return request;
    }
}
