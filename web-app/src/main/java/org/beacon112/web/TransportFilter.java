package org.beacon112.web;

import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Set;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.settings.AccessKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;

/**
 * Tells resources and WebSocket endpoints alike what the connection proves, in headers whose names hold a colon, so
 * that no client can send them.
 */
@WebFilter(urlPatterns = "/*", asyncSupported = true)
@SuppressWarnings("serial") // never serialised
public class TransportFilter extends HttpFilter {
    /** The names in the client's verified certificate. */
    static final String NAMES = "transport:names";

    /** Present where the connection is plain, from an address that the settings do not vouch for. */
    static final String UNPROTECTED = "transport:unprotected";

    /** The client's IP address. */
    static final String ADDRESS = "transport:address";

    private static final Set<String> PROBES = Set.of("/health/live", "/health/ready", "/metrics");

    @Inject
    private Settings settings;

    @Inject
    private NodeTls tls;

    @Inject
    private LostShortCut lost;

    @Override
    protected void doFilter(HttpServletRequest bare, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        mark(bare, response, (request, same) -> {
            if (lost.takes((HttpServletRequest) request)) {
                lost.answer((HttpServletRequest) request, response);
            } else {
                OwnRoutes.serve((HttpServletRequest) request, response, chain);
            }
        });
    }

    private void mark(HttpServletRequest bare, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String client = ClientAddress.of(
                bare.getRemoteAddr(),
                Collections.list(bare.getHeaders("X-Forwarded-For")),
                settings.get(AccessKeys.PROXIES));
        HttpServletRequest request = new Marked(bare, ADDRESS, List.of(client));
        if (request.isSecure()) {
            Set<String> names =
                    request.getAttribute("jakarta.servlet.request.X509Certificate") instanceof X509Certificate[] shown
                            ? tls.names(List.of(shown))
                            : Set.of();
            chain.doFilter(names.isEmpty() ? request : new Marked(request, NAMES, List.copyOf(names)), response);
        } else if (Network.literal(request.getRemoteAddr())
                .filter(address -> TlsKeys.vouchesFor(settings, address))
                .isPresent()) {
            chain.doFilter(request, response);
        } else if (settings.get(TlsKeys.REQUIRE_TLS) && !PROBES.contains(request.getRequestURI())) {
            Problem.send(response, 403, useHttps(settings));
        } else {
            chain.doFilter(new Marked(request, UNPROTECTED, List.of("true")), response);
        }
    }

    static String useHttps(Settings settings) {
        return "Use HTTPS, on port " + settings.port(Keys.HTTPS_PORT)
                + "; plain HTTP is for trusted loopback and inner.peers.";
    }

    private static final class Marked extends HttpServletRequestWrapper {
        private final String mark;
        private final List<String> values;

        Marked(HttpServletRequest request, String mark, List<String> values) {
            super(request);
            this.mark = mark;
            this.values = values;
        }

        @Override
        public Enumeration<String> getHeaderNames() {
            List<String> names = Collections.list(super.getHeaderNames());
            names.add(mark);
            return Collections.enumeration(names);
        }

        @Override
        public Enumeration<String> getHeaders(String name) {
            return name.equals(mark) ? Collections.enumeration(values) : super.getHeaders(name);
        }
    }
}
