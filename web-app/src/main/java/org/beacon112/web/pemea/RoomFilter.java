package org.beacon112.web.pemea;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.ejb.pemea.Pass;
import org.beacon112.ejb.pemea.Room;
import org.beacon112.ejb.pemea.Rooms;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.settings.Network;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;
import org.beacon112.web.Problem;

/** Lets a request become a room's WebSocket only with TLS and that room's Bearer token (TS 103 756, 5.1). */
@WebFilter(urlPatterns = RoomFilter.PATH + "*", asyncSupported = true)
@SuppressWarnings("serial") // never serialised
public class RoomFilter extends HttpFilter {
    static final String PATH = "/pemea/rooms/";

    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+) *");

    /** How the endpoint learns who has been let in. */
    record Admitted(Room room, Pass pass) implements Principal {
        @Override
        public String getName() {
            return pass.party();
        }
    }

    @Inject
    private Settings settings;

    @Inject
    private NodeTls tls;

    @Inject
    private Rooms rooms;

    static Optional<UUID> roomId(String text) {
        return Optional.of(text).filter(ID.asMatchPredicate()).map(UUID::fromString);
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Matcher bearer = BEARER.matcher(requireNonNullElse(request.getHeader("Authorization"), ""));
        Optional<Pass> pass = roomId(request.getRequestURI().replaceFirst("^" + PATH, ""))
                .filter(id -> bearer.matches())
                .flatMap(id -> rooms.check(id, bearer.group(1)));
        Optional<Room> room = pass.map(Pass::room).flatMap(rooms::find);
        if (!isProtected(request)) {
            Problem.send(
                    response,
                    403,
                    "A room needs HTTPS"
                            + (request.isSecure() ? " with a client certificate from a trusted authority." : "."));
        } else if (pass.isEmpty()) {
            response.setHeader(
                    "WWW-Authenticate",
                    "Bearer realm=\"Beacon112\"" + (bearer.matches() ? ", error=\"invalid_token\"" : ""));
            Problem.send(
                    response,
                    401,
                    bearer.matches()
                            ? "The token has expired, or is not for this room."
                            : "Send the room's token as a Bearer token.");
        } else if (room.isEmpty()) {
            Problem.send(response, 410, "The room has ended.");
        } else if (!"websocket".equalsIgnoreCase(request.getHeader("Upgrade"))) {
            response.setHeader("Upgrade", "websocket");
            Problem.send(response, 426, "A room is a WebSocket.");
        } else {
            Admitted admitted = new Admitted(room.get(), pass.get());
            chain.doFilter(
                    new HttpServletRequestWrapper(request) {
                        @Override
                        public Principal getUserPrincipal() {
                            return admitted;
                        }
                    },
                    response);
        }
    }

    private boolean isProtected(HttpServletRequest request) {
        if (settings.get(TlsKeys.REQUIRE_CERTIFICATES)) {
            return request.getAttribute("jakarta.servlet.request.X509Certificate") instanceof X509Certificate[] shown
                    && !tls.names(List.of(shown)).isEmpty();
        }
        return request.isSecure()
                || Network.literal(request.getRemoteAddr())
                        .filter(address -> TlsKeys.vouchesFor(settings, address))
                        .isPresent();
    }
}
