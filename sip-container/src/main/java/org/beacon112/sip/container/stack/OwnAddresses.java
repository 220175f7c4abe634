package org.beacon112.sip.container.stack;

import gov.nist.javax.sip.address.AddressImpl;
import gov.nist.javax.sip.address.SipUri;
import gov.nist.javax.sip.header.RecordRoute;
import gov.nist.javax.sip.header.RecordRouteList;
import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.text.ParseException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.sip.InvalidArgumentException;
import javax.sip.address.SipURI;
import javax.sip.header.ContactHeader;
import javax.sip.header.HeaderAddress;
import javax.sip.message.Request;
import org.beacon112.sip.container.ContainerConfig;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Screen;
import org.beacon112.sip.container.Transport;
import org.beacon112.sip.container.transport.Link;
import org.jspecify.annotations.Nullable;

/**
 * The container's own addresses in messages. Which listener a message leaves from is known only once its link is, so
 * Via, Contact and Record-Route are made with a placeholder host, and completed as the message is written.
 */
public final class OwnAddresses {
    public static final String PLACEHOLDER = "container.invalid";

    private final @Nullable String advertisedHost;
    private final Map<String, String> publicHosts = new HashMap<>();
    private final Set<String> hostPorts = new HashSet<>();

    OwnAddresses(ContainerConfig config, Map<String, Screen> screens) throws SocketException {
        screens.forEach((zone, screen) -> screen.publicHost().ifPresent(host -> publicHosts.put(zone, host)));
        advertisedHost = config.advertisedHost();
        for (Listener listener : config.listeners()) {
            InetAddress bound = listener.address().getAddress();
            int port = listener.address().getPort();
            hostPorts.add(key(host(listener, bound), port));
            hostPorts.add(key(literal(bound), port));
            if (bound.isAnyLocalAddress() || bound.isLoopbackAddress()) {
                hostPorts.add(key("localhost", port));
            }
            if (bound.isAnyLocalAddress()) {
                NetworkInterface.networkInterfaces()
                        .flatMap(NetworkInterface::inetAddresses)
                        .forEach(local -> hostPorts.add(key(literal(local), port)));
            }
        }
    }

    private static String key(String host, int port) {
        return host.toLowerCase(Locale.ROOT) + ":" + port;
    }

    static String literal(InetAddress address) {
        return bracketed(NetUtil.toAddressString(address));
    }

    private static String bracketed(String host) {
        return host.indexOf(':') < 0 || host.startsWith("[") ? host : "[" + host + "]";
    }

    private String host(Listener listener, InetAddress local) {
        String named = publicHosts.getOrDefault(listener.zone(), advertisedHost);
        return named == null ? literal(local) : bracketed(named);
    }

    private String host(Link link) {
        return host(link.flow().listener(), link.localAddress());
    }

    /** Whether the header names our end of the link. */
    boolean isAt(HeaderAddress header, Link link) {
        return header.getAddress().getURI() instanceof SipURI uri
                && uri.getHost().equalsIgnoreCase(host(link))
                && uri.getPort() == link.flow().listener().address().getPort();
    }

    SipURI uriAt(Link link) {
        SipUri uri = new SipUri();
        point(uri, link);
        return uri;
    }

    public boolean isOurs(HeaderAddress route) {
        return route.getAddress().getURI() instanceof SipURI uri
                && hostPorts.contains(key(
                        uri.getHost(),
                        uri.getPort() > 0 ? uri.getPort() : Locator.defaultPort(Locator.transportOf(uri))));
    }

    public static Via via(String branch) {
        try {
            Via via = new Via();
            via.setHost(PLACEHOLDER);
            via.setTransport(Transport.UDP.name());
            via.setBranch(branch);
            return via;
        } catch (ParseException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** Records both sides of the proxy (RFC 5658). They become one entry if they turn out the same. */
    public void recordRoute(SIPRequest request, Link arrivedOver, SipURI template) {
        SipUri inward = (SipUri) template.clone();
        point(inward, arrivedOver);
        request.addHeader(recordRoute(inward));
        request.addHeader(recordRoute((SipUri) template.clone()));
    }

    private static RecordRoute recordRoute(SipUri uri) {
        AddressImpl address = new AddressImpl();
        address.setURI(uri);
        return new RecordRoute(address);
    }

    void complete(SIPMessage message, Link link) {
        if (message.getHeader(ContactHeader.NAME) instanceof ContactHeader contact
                && placeholderIn(contact) instanceof SipUri uri) {
            if (message.getCSeq().getMethod().equals(Request.MESSAGE)) {
                message.removeHeader(ContactHeader.NAME); // RFC 3428 4
            } else {
                point(uri, link);
            }
        }
        if (message instanceof SIPRequest) {
            complete(message.getTopmostVia(), link);
            RecordRouteList routes = message.getRecordRouteHeaders();
            if (routes != null && routes.size() > 1 && placeholderIn(routes.get(0)) instanceof SipUri uri) {
                point(uri, link);
                if (uri.equals(routes.get(1).getAddress().getURI())) {
                    routes.removeFirst();
                }
            }
        }
    }

    private static @Nullable SipURI placeholderIn(HeaderAddress header) {
        return header.getAddress().getURI() instanceof SipURI uri && PLACEHOLDER.equals(uri.getHost()) ? uri : null;
    }

    private void complete(Via via, Link link) {
        Listener listener = link.flow().listener();
        try {
            via.setHost(host(link));
            via.setPort(listener.address().getPort());
            via.setTransport(listener.transport().name());
            if (listener.transport() == Transport.UDP) {
                via.setRPort();
            }
        } catch (ParseException | InvalidArgumentException e) {
            throw new IllegalStateException(e);
        }
    }

    private void point(SipUri uri, Link link) {
        Listener listener = link.flow().listener();
        // RFC 7118 5.2 knows only "ws" in a URI.
        Transport transport = listener.transport() == Transport.WSS ? Transport.WS : listener.transport();
        try {
            uri.setHost(host(link));
            uri.setPort(listener.address().getPort());
            uri.setParameter("transport", transport.name().toLowerCase(Locale.ROOT));
        } catch (ParseException e) {
            throw new IllegalStateException(e);
        }
    }
}
