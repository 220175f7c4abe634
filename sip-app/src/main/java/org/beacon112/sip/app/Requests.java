package org.beacon112.sip.app;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.servlet.sip.Address;
import javax.servlet.sip.ServletParseException;
import javax.servlet.sip.SipServletMessage;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipURI;
import org.beacon112.ejb.bcf.Provider;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.Network;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Flows;
import org.beacon112.sip.container.Messages;
import org.beacon112.sip.container.Transport;

/** Received requests in the terms of the elements' rules. */
public final class Requests {
    /** The parameter of the Route by which a BCF tells an ESRP that the request is a caller's. */
    public static final String FROM_BORDER = "border";

    private Requests() {}

    public static Headers headers(SipServletMessage message) {
        return new Headers() {
            @Override
            public List<String> values(String name) {
                return Messages.headerValues(message, name);
            }

            @Override
            public List<String> names() {
                List<String> names = new ArrayList<>();
                message.getHeaderNames().forEachRemaining(names::add);
                return names;
            }
        };
    }

    public static Caller caller(SipServletRequest request) {
        return Caller.of(headers(request), path(request));
    }

    public static ReturnPath path(SipServletRequest request) {
        return path(headers(request), Flows.of(request));
    }

    public static ReturnPath path(Headers headers, Flow flow) {
        return new ReturnPath(
                flow.listener().zone(),
                flow.listener().transport().name(),
                flow.remote().getAddress().getHostAddress(),
                flow.remote().getPort(),
                listeningPort(headers, flow),
                Provider.marked(headers).map(Provider::id).orElse(null));
    }

    /** Whether a caller sent it, through this node's BCF or through one that is a node of its own. */
    public static boolean isFromBorder(SipServletRequest request) {
        if (ownRoute(request).map(route -> route.getParameter(FROM_BORDER)).isPresent()) {
            // Remembered, since the Route is about to be removed.
            request.setAttribute(FROM_BORDER, true);
        }
        return Flows.of(request).listener().zone().equals(Zone.BORDER) || request.getAttribute(FROM_BORDER) != null;
    }

    /** The Route that brought the request here, whether or not the container knew it for its own. */
    public static Optional<SipURI> ownRoute(SipServletRequest request) {
        try {
            Address route =
                    request.getPoppedRoute() == null ? request.getAddressHeader("Route") : request.getPoppedRoute();
            return route != null && route.getURI() instanceof SipURI uri ? Optional.of(uri) : Optional.empty();
        } catch (ServletParseException e) {
            return Optional.empty();
        }
    }

    public static EmergencyRequest read(SipServletRequest request) throws IOException {
        return read(request, EmergencyRequest::read);
    }

    @FunctionalInterface
    public interface Reading {
        EmergencyRequest read(String method, String target, Headers headers, byte[] content, Caller caller);
    }

    public static EmergencyRequest read(SipServletRequest request, Reading reading) throws IOException {
        return reading.read(
                request.getMethod(),
                request.getRequestURI().toString(),
                headers(request),
                requireNonNullElse(request.getRawContent(), new byte[0]),
                caller(request));
    }

    /** The port in From or, for a connection, in Via, if either names the address that the request came from. */
    private static int listeningPort(Headers headers, Flow flow) {
        List<String> vias = headers.values("Via");
        // Replies must not go round a BCF that shares its address with the caller.
        boolean proxied = flow.listener().zone().equals(Zone.INNER) && vias.size() > 1;
        int port = proxied
                ? 0
                : portAt(
                        flow,
                        HeaderValue.parse(headers.first("From").orElse("")).uri());
        if (port != 0 || vias.isEmpty() || flow.listener().transport() == Transport.UDP) {
            return port;
        }
        // The container has put it in normal form: protocol, blank, sent-by, parameters.
        String via = vias.get(0);
        int end = via.indexOf(';');
        return portAt(flow, "sip:" + via.substring(via.indexOf(' ') + 1, end < 0 ? via.length() : end));
    }

    private static int portAt(Flow flow, String uri) {
        InetAddress remote = flow.remote().getAddress();
        return SipAddress.parse(uri)
                .filter(address -> address.port() != 0
                        && (address.host().equals(remote.getHostAddress())
                                || Network.literal(address.host()).equals(Optional.of(remote))))
                .map(SipAddress::port)
                .orElse(0);
    }
}
