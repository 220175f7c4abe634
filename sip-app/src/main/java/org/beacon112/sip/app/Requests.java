package org.beacon112.sip.app;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.servlet.sip.SipServletMessage;
import javax.servlet.sip.SipServletRequest;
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
    private static final Pattern SENT_BY =
            Pattern.compile("SIP\\s*/\\s*2\\.0\\s*/\\s*\\w+\\s+(\\S+)", Pattern.CASE_INSENSITIVE);

    private Requests() {}

    public static Headers headers(SipServletMessage message) {
        return name -> Messages.headerValues(message, name);
    }

    public static Caller caller(SipServletRequest request) {
        return Caller.of(headers(request), path(request));
    }

    public static ReturnPath path(SipServletRequest request) {
        Flow flow = Flows.of(request);
        return new ReturnPath(
                flow.listener().zone(),
                flow.listener().transport().name(),
                flow.remote().getAddress().getHostAddress(),
                flow.remote().getPort(),
                listeningPort(headers(request), flow),
                Provider.marked(headers(request)).map(Provider::id).orElse(null));
    }

    public static EmergencyRequest read(SipServletRequest request) throws IOException {
        return EmergencyRequest.read(
                request.getMethod(),
                request.getRequestURI().toString(),
                headers(request),
                requireNonNullElse(request.getRawContent(), new byte[0]),
                caller(request));
    }

    /** The port in From or, for a connection, in Via, if either names the address that the request came from. */
    private static int listeningPort(Headers headers, Flow flow) {
        Stream<String> from =
                headers.first("From").map(value -> HeaderValue.parse(value).uri()).stream();
        Stream<String> via = HeaderValue.list(headers.values("Via")).stream()
                .limit(flow.listener().transport() == Transport.UDP ? 0 : 1)
                .map(value -> SENT_BY.matcher(value.value()))
                .filter(Matcher::matches)
                .map(sentBy -> "sip:" + sentBy.group(1));
        return Stream.concat(from, via)
                .flatMap(uri -> SipAddress.parse(uri).stream())
                .filter(address -> address.port() != 0)
                .filter(address -> Network.literal(address.host())
                        .equals(Optional.of(flow.remote().getAddress())))
                .mapToInt(SipAddress::port)
                .findFirst()
                .orElse(0);
    }
}
