package org.beacon112.ejb.psap;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.Network;

/** How this node reaches the caller of a chat that another installation hands over. May block, to look up a name. */
record CallerWays(Function<String, List<ReturnPath>> registered) implements DossierReader.Ways {
    @Override
    public Optional<ReturnPath> find(String uri, Optional<String> route) {
        return route.isPresent()
                ? path("inner", route.get())
                : registered.apply(uri).stream().findFirst().or(() -> path("border", uri));
    }

    private static Optional<ReturnPath> path(String zone, String uri) {
        return SipAddress.parse(uri)
                .filter(address -> !address.host().isEmpty())
                .flatMap(address -> {
                    String transport = address.scheme().equals("sips")
                            ? "TLS"
                            : HeaderValue.parse(uri)
                                    .parameter("transport")
                                    .orElse("UDP")
                                    .toUpperCase(Locale.ROOT);
                    int port = address.port() != 0 ? address.port() : transport.equals("TLS") ? 5061 : 5060;
                    if (!Set.of("UDP", "TCP", "TLS").contains(transport)) {
                        return Optional.empty();
                    }
                    try {
                        String literal = InetAddress.getByName(address.host()).getHostAddress();
                        String named =
                                Network.literal(address.host()).isPresent() ? literal : address.host() + "/" + literal;
                        return Optional.of(new ReturnPath(zone, transport, named, port, port));
                    } catch (UnknownHostException e) {
                        return Optional.empty();
                    }
                });
    }
}
