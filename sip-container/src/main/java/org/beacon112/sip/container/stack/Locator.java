package org.beacon112.sip.container.stack;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import javax.sip.address.SipURI;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Transport;
import org.beacon112.sip.container.transport.Link;
import org.beacon112.sip.container.transport.Network;
import org.jspecify.annotations.Nullable;

/** Finds or opens the link to a destination, without blocking. */
record Locator(Network network, List<Listener> listeners) {
    /** RFC 3261 18.1.1. */
    private static final int MAX_UDP_REQUEST = 1300;

    CompletableFuture<Link> locate(Destination destination, IntSupplier size) {
        if (destination instanceof Destination.Over over) {
            return reuse(over);
        }
        Destination.Towards towards = (Destination.Towards) destination;
        if (!(towards.uri() instanceof SipURI uri)) {
            return failure("The next hop is not a SIP URI.");
        }
        String zone = towards.zone();
        String named = transportOf(uri);
        if (named != null) {
            return open(uri, named, zone);
        }
        if (size.getAsInt() <= MAX_UDP_REQUEST && listener("UDP", zone) != null) {
            return open(uri, "UDP", zone);
        }
        return open(uri, "TCP", zone).exceptionallyCompose(refused -> open(uri, "UDP", zone));
    }

    /** Null if the URI leaves the choice to us. */
    static @Nullable String transportOf(SipURI uri) {
        String parameter = uri.getTransportParam();
        String named = parameter == null ? null : parameter.toUpperCase(Locale.ROOT);
        if (uri.isSecure()) {
            return "WS".equals(named) || "WSS".equals(named) ? "WSS" : "TLS";
        }
        return named;
    }

    static int defaultPort(@Nullable String transport) {
        return "TLS".equals(transport) ? 5061 : 5060;
    }

    CompletableFuture<Link> reuse(Destination.Over over) {
        Flow flow = over.flow();
        Link link = network.find(flow);
        if (link != null) {
            return CompletableFuture.completedFuture(link);
        }
        InetSocketAddress remote = new InetSocketAddress(flow.remote().getAddress(), over.reconnectPort());
        return network.open(new Flow(flow.listener(), remote), remote.getHostString());
    }

    private CompletableFuture<Link> open(SipURI uri, String transport, @Nullable String zone) {
        Listener listener = listener(transport, zone);
        if (listener == null) {
            return failure("There is no " + transport + " listener to send from.");
        }
        int port = uri.getPort() > 0 ? uri.getPort() : defaultPort(transport);
        String host = uri.getHost().replace("[", "").replace("]", "");
        return network.resolve(host)
                .thenCompose(address -> network.open(new Flow(listener, new InetSocketAddress(address, port)), host));
    }

    private @Nullable Listener listener(String transport, @Nullable String zone) {
        for (Listener listener : listeners) {
            if (listener.transport().name().equals(transport) && (zone == null || zone.equals(listener.zone()))) {
                return listener;
            }
        }
        return null;
    }

    /** What the transport will be, or UDP if it may be. */
    static Transport expectedTransport(Destination destination) {
        if (destination instanceof Destination.Over over) {
            return over.flow().listener().transport();
        }
        String named = ((Destination.Towards) destination).uri() instanceof SipURI uri ? transportOf(uri) : null;
        return named == null || named.equals("UDP") ? Transport.UDP : Transport.TCP;
    }

    private static CompletableFuture<Link> failure(String reason) {
        return CompletableFuture.failedFuture(new IOException(reason));
    }
}
