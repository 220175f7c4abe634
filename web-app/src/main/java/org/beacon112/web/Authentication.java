package org.beacon112.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.ejb.console.SignIns;
import org.beacon112.ejb.console.Users;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;
import org.beacon112.settings.User;

/** Finds the user of an HTTP request or a WebSocket handshake, by Basic, sign-in cookie or client certificate. */
@ApplicationScoped
public class Authentication {
    @Inject
    private Settings settings;

    @Inject
    private Users users;

    @Inject
    private SignIns signIns;

    /** With the port, because a browser shares cookies between the nodes on one host. */
    public String cookieName() {
        return "beacon112-" + settings.port(Keys.HTTP_PORT);
    }

    public Optional<User> user(Headers headers) {
        Optional<String> token = headers.first("Authorization").isPresent() ? Optional.empty() : token(headers);
        return token.flatMap(signIns::user).or(() -> machine(headers));
    }

    /** By Basic credentials if there are any, else by the client certificate; never by a cookie. */
    public Optional<User> machine(Headers headers) {
        Optional<String> authorization = headers.first("Authorization");
        return authorization.isPresent()
                ? basic(authorization.get())
                : headers.values(TransportFilter.NAMES).stream()
                        .flatMap(name -> certified(name).stream())
                        .findFirst();
    }

    private Optional<User> certified(String name) {
        return Optional.ofNullable(settings.get(TlsKeys.CERTIFICATE_USERS).get(name))
                .or(() -> Stream.of("provider", "psap")
                        .filter(user -> TlsKeys.ownName(settings, user).equals(Optional.of(name)))
                        .map(User::named)
                        .findFirst());
    }

    public Optional<String> token(Headers headers) {
        return headers.values("Cookie").stream()
                .flatMap(cookies -> HeaderValue.parse(";" + cookies).parameter(cookieName()).stream())
                .findFirst();
    }

    /** Whether a page of another site made the request. The browser would add the user's credentials to it. */
    public static boolean isCrossSite(Headers headers) {
        return headers.first("Origin")
                .filter(origin -> !origin.replaceFirst("^https?://", "")
                        .equalsIgnoreCase(headers.first("Host").orElse("")))
                .isPresent();
    }

    /** A view of a map whose keys ignore case, as the server's header maps do. */
    public static Headers headers(Map<String, List<String>> fields) {
        return name -> requireNonNullElse(fields.get(name), List.of());
    }

    private Optional<User> basic(String authorization) {
        if (!authorization.regionMatches(true, 0, "Basic ", 0, 6)) {
            return Optional.empty();
        }
        try {
            String[] pair = new String(
                            Base64.getDecoder()
                                    .decode(authorization.substring(6).strip()),
                            UTF_8)
                    .split(":", 2);
            return pair.length == 2 ? users.authenticate(pair[0], pair[1]) : Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
