package org.beacon112.sip.container.servlet;

import static java.util.Objects.requireNonNullElse;

import gov.nist.core.NameValue;
import gov.nist.javax.sip.address.GenericURI;
import gov.nist.javax.sip.header.AddressParametersHeader;
import gov.nist.javax.sip.header.CSeq;
import gov.nist.javax.sip.header.From;
import gov.nist.javax.sip.header.RequestLine;
import gov.nist.javax.sip.header.To;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.text.ParseException;
import java.util.Collections;
import java.util.List;
import javax.sip.address.Address;
import javax.sip.address.URI;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.UserAgent;
import org.beacon112.sip.container.stack.Destination;
import org.beacon112.sip.container.stack.OwnAddresses;
import org.beacon112.sip.container.stack.Tokens;
import org.beacon112.sip.container.wire.Field;
import org.beacon112.sip.container.wire.Headers;
import org.mobicents.servlet.sip.message.SipFactoryImpl;

/** What RFC 3261, 12 keeps of a dialog, and the way to its peer. Used in the dialog's lane, but for the identifiers. */
final class DialogState {
    final String callId;
    final String localTag;
    final String zone;
    volatile String remoteTag = "";
    Destination nextHop;

    private final Address local;
    private final Address remote;
    private List<Address> routeSet;
    private URI target;
    private long localSequence;
    private long remoteSequence = -1;

    private DialogState(String callId, String localTag, String zone, Address local, Address remote, Destination hop) {
        this.callId = callId;
        this.localTag = localTag;
        this.zone = zone;
        this.local = local;
        this.remote = remote;
        nextHop = hop;
        routeSet = List.of();
        target = remote.getURI();
    }

    static DialogState answering(ContainerRequest request, String tag) {
        SIPRequest sip = request.sip();
        DialogState state = new DialogState(
                request.getCallId(),
                tag,
                request.inbound().flow().listener().zone(),
                sip.getTo().getAddress(),
                sip.getFrom().getAddress(),
                request.wayBack());
        state.remoteTag = sip.getFromTag();
        state.remoteSequence = sip.getCSeq().getSeqNumber();
        state.routeSet = ProxiedCall.recordRoutes(sip);
        state.refreshTarget(sip);
        return state;
    }

    static DialogState calling(String from, UserAgent.Way way) {
        Address to = address("<" + way.target() + ">");
        List<Address> routes = way.route() == null ? List.of() : List.of(address("<" + way.route() + ">"));
        URI first = (routes.isEmpty() ? to : routes.get(0)).getURI();
        DialogState state = new DialogState(
                Tokens.next(),
                Tokens.next(),
                way.zone(),
                address(from),
                to,
                way.flow() == null ? new Destination.Towards(first, way.zone()) : new Destination.Over(way.flow()));
        state.routeSet = routes;
        return state;
    }

    private static Address address(String text) {
        try {
            return SipFactoryImpl.addressFactory.createAddress(text);
        } catch (ParseException | RuntimeException e) {
            throw new IllegalArgumentException("The address cannot be read.", e);
        }
    }

    /**
     * Takes a 1xx or 2xx to our first request.
     *
     * @param follows whether the peer may name another address than the one it has answered from
     */
    void learn(SIPResponse response, Flow flow, boolean follows) {
        remoteTag = requireNonNullElse(response.getToTag(), "");
        routeSet = ProxiedCall.recordRoutes(response);
        Collections.reverse(routeSet);
        refreshTarget(response);
        URI first = routeSet.isEmpty() ? target : routeSet.get(0).getURI();
        boolean named = !routeSet.isEmpty() || response.getContactHeaders() != null;
        nextHop = follows && named && ProxiedCall.canReplace(first, flow)
                ? new Destination.Towards(first, zone)
                : new Destination.Over(flow);
    }

    void refreshTarget(SIPMessage message) {
        target = ProxiedCall.contactOf(message, target);
    }

    /** False for a request that is out of order. */
    boolean advance(SIPRequest request) {
        long sequence = request.getCSeq().getSeqNumber();
        boolean inOrder = sequence >= remoteSequence;
        remoteSequence = Math.max(remoteSequence, sequence);
        return inOrder;
    }

    SIPRequest next(String method, Content content) {
        return request(method, ++localSequence, content);
    }

    SIPRequest request(String method, long sequence, Content content) {
        SIPRequest request = new SIPRequest();
        request.setRequestLine(new RequestLine((GenericURI) target.clone(), method));
        request.addHeader(OwnAddresses.via(Tokens.branch()));
        request.setHeader(new CSeq(sequence, method));
        Headers.add(request, new Field("Max-Forwards", "70"));
        Headers.add(request, new Field("Call-ID", callId));
        request.setHeader(party(new From(), local, localTag));
        request.setHeader(party(new To(), remote, remoteTag));
        routeSet.forEach(route -> Headers.add(request, new Field("Route", "<" + route.getURI() + ">")));
        fill(request, content);
        return request;
    }

    private static AddressParametersHeader party(AddressParametersHeader header, Address address, String tag) {
        header.setAddress((Address) address.clone());
        if (!tag.isEmpty()) {
            header.setParameter(new NameValue("tag", tag));
        }
        return header;
    }

    static void fill(SIPMessage message, Content content) {
        content.fields().forEach(field -> Headers.add(message, new Field(field.getKey(), field.getValue())));
        byte[] body = content.body();
        if (body.length > 0) {
            message.setMessageContent(body);
        }
    }
}
