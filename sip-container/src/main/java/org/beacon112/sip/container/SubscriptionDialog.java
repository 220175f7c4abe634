package org.beacon112.sip.container;

import gov.nist.javax.sip.message.SIPMessage;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.servlet.ServletException;
import javax.servlet.sip.Address;
import javax.servlet.sip.SipApplicationSession;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletMessage;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.URI;
import javax.sip.address.SipURI;
import javax.sip.header.ContactHeader;
import org.beacon112.sip.container.servlet.ContainerRequest;
import org.beacon112.sip.container.servlet.ContainerResponse;
import org.beacon112.sip.container.stack.Destination;
import org.beacon112.sip.container.stack.Tokens;
import org.beacon112.sip.container.wire.Field;
import org.beacon112.sip.container.wire.Headers;
import org.jspecify.annotations.Nullable;
import org.mobicents.javax.servlet.sip.SipFactoryExt;

/**
 * The dialog of one subscription (RFC 6665, 4.4; RFC 3261, 12), at either end. The container holds nothing of it: every
 * SUBSCRIBE and NOTIFY reaches the zone's servlet as an initial request, and the servlet finds its dialog by {@link
 * #idOf}. Requests go only to the address that the peer has spoken from. Thread-safe.
 */
public final class SubscriptionDialog {
    private final SipFactory factory;
    private final String handler;
    private final String zone;
    private final String callId;
    private final String localTag;
    private final String local;

    private String remote;
    private String target;
    private @Nullable String remoteTag;
    private List<String> routes = List.of();
    private Destination.@Nullable Over way;
    private long localSequence;
    private long remoteSequence = -1;

    /** The subscriber's end, before its first SUBSCRIBE. Responses go to the servlet named {@code handler}. */
    public SubscriptionDialog(SipFactory factory, String handler, String zone, String fromUri, String toUri) {
        this.factory = factory;
        this.handler = handler;
        this.zone = zone;
        callId = Tokens.next();
        localTag = Tokens.next();
        local = "<" + fromUri + ">;tag=" + localTag;
        remote = "<" + toUri + ">";
        target = toUri;
    }

    /** The notifier's end, from the 2xx that accepts the first SUBSCRIBE. */
    public SubscriptionDialog(SipFactory factory, String handler, SipServletResponse accepting) {
        SipServletRequest subscribe = accepting.getRequest();
        this.factory = factory;
        this.handler = handler;
        zone = Flows.of(subscribe).listener().zone();
        callId = accepting.getCallId();
        localTag = Messages.unwrap(accepting).getToTag();
        local = header(accepting, "To");
        remote = header(subscribe, "From");
        target = subscribe.getFrom().getURI().toString();
        receive(subscribe);
    }

    /** Empty for a request outside a dialog. */
    public static Optional<String> idOf(SipServletRequest received) {
        return Optional.ofNullable(Messages.unwrap(received).getToTag()).map(tag -> received.getCallId() + " " + tag);
    }

    public String id() {
        return callId + " " + localTag;
    }

    /**
     * Takes a request with this dialog's id. A NOTIFY may come before the 2xx, and then makes the dialog.
     *
     * @return 200; 481 for another fork's request; 500 for one that is out of order
     */
    public synchronized int receive(SipServletRequest request) {
        SIPMessage sip = Messages.unwrap(request);
        if (remoteTag == null) {
            remoteTag = sip.getFromTag();
            remote = header(request, "From");
            routes = Messages.headerValues(request, "Record-Route");
        } else if (!remoteTag.equals(sip.getFromTag())) {
            return SipServletResponse.SC_CALL_LEG_DONE;
        }
        if (sip.getCSeq().getSeqNumber() < remoteSequence) {
            return SipServletResponse.SC_SERVER_INTERNAL_ERROR;
        }
        remoteSequence = sip.getCSeq().getSeqNumber();
        contact(sip).ifPresent(uri -> target = uri.toString());
        if (request.getMethod().equals("SUBSCRIBE")) {
            way = wayBack(request);
        }
        return SipServletResponse.SC_OK;
    }

    /** Takes a 2xx to the subscriber's SUBSCRIBE. */
    public synchronized void receive(SipServletResponse response) {
        SIPMessage sip = Messages.unwrap(response);
        if (remoteTag == null) {
            remoteTag = sip.getToTag();
            remote = header(response, "To");
            routes = new ArrayList<>(Messages.headerValues(response, "Record-Route"));
            Collections.reverse(routes);
        }
        Flow flow = ((ContainerResponse) response).flow();
        if (flow != null && Objects.equals(remoteTag, sip.getToTag())) {
            contact(sip).ifPresent(uri -> target = uri.toString());
            way = new Destination.Over(flow);
        }
    }

    public synchronized SipServletRequest createRequest(String method) throws ServletException {
        URI uri = factory.createURI(target);
        Address from = factory.createAddress(local);
        SipApplicationSession session = factory.createApplicationSession();
        SipServletRequest request = ((SipFactoryExt) factory)
                .createRequestWithCallID(session, method, from, factory.createAddress(uri.clone()), callId);
        request.getSession().setHandler(handler);
        request.setRequestURI(uri);
        SIPMessage sip = Messages.unwrap(request);
        Headers.set(sip, new Field("From", local));
        Headers.set(sip, new Field("To", remote));
        Headers.set(sip, new Field("CSeq", ++localSequence + " " + method));
        routes.forEach(route -> Headers.add(sip, new Field("Route", route)));
        if (way == null) {
            Flows.sendFrom(request, zone);
        } else {
            ((ContainerRequest) request).sendOver(way);
        }
        return request;
    }

    /** The request's own connection while it lasts. Otherwise the port at which the sender says that it listens. */
    private Destination.Over wayBack(SipServletRequest request) {
        Flow flow = Flows.of(request);
        Destination.Over byVia = ((ContainerRequest) request).wayBack();
        InetAddress source = flow.remote().getAddress();
        Optional<Integer> port = contact(Messages.unwrap(request))
                .filter(uri -> routes.isEmpty() && uri.getPort() > 0 && uri.getPort() <= 65_535)
                .filter(uri -> source.equals(NetUtil.createInetAddressFromIpAddressString(uri.getHost())))
                .map(SipURI::getPort);
        if (port.isEmpty()) {
            return byVia;
        }
        return flow.listener().transport() == Transport.UDP
                ? new Destination.Over(new Flow(flow.listener(), new InetSocketAddress(source, port.get())))
                : new Destination.Over(flow, port.get());
    }

    private static Optional<SipURI> contact(SIPMessage sip) {
        return sip.getHeader(ContactHeader.NAME) instanceof ContactHeader contact
                        && contact.getAddress().getURI() instanceof SipURI uri
                ? Optional.of(uri)
                : Optional.empty();
    }

    private static String header(SipServletMessage message, String name) {
        return Messages.headerValues(message, name).get(0);
    }
}
