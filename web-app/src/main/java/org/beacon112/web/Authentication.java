package org.beacon112.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beacon112.ejb.console.Gate;
import org.beacon112.ejb.console.SignIns;
import org.beacon112.ejb.console.UserAccount;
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
    private static final Set<String> OWN_SITE = Set.of("same-origin", "none");

    @Inject
    private Settings settings;

    @Inject
    private Users users;

    @Inject
    private Gate gate;

    @Inject
    private SignIns signIns;

    /** With the port, because a browser shares cookies between the nodes on one host. */
    public String cookieName() {
        return "beacon112-" + settings.port(Keys.HTTP_PORT);
    }

    /** Empty also for a client that is throttled. */
    public Optional<User> user(Headers headers) {
        return user(headers, delay -> {});
    }

    /** @param throttled is told how long the client must wait */
    Optional<User> user(Headers headers, Consumer<Duration> throttled) {
        Optional<String> token = headers.first("Authorization").isPresent() ? Optional.empty() : token(headers);
        return token.flatMap(signIns::user).or(() -> machine(headers, throttled));
    }

    /** By Basic credentials if there are any, else by the client certificate; never by a cookie. */
    public Optional<User> machine(Headers headers) {
        return machine(headers, delay -> {});
    }

    private Optional<User> machine(Headers headers, Consumer<Duration> throttled) {
        Optional<String> authorization = headers.first("Authorization");
        if (authorization.isEmpty()) {
            List<String> names = headers.values(TransportFilter.NAMES);
            return names.isEmpty()
                    ? Optional.empty()
                    : names.stream()
                            .flatMap(name -> certified(name).stream())
                            .filter(user -> users.find(user.name())
                                    .filter(UserAccount::disabled)
                                    .isEmpty())
                            .findFirst();
        }
        // A page of another site must not spend a call taker's attempts from her own address.
        Gate.Verdict verdict = basic(authorization.get())
                .filter(pair -> !isCrossSite(headers))
                .map(pair -> gate.attempt(pair.get(0), pair.get(1), new Gate.Client(address(headers), List.of())))
                .orElseGet(Gate.Wrong::new);
        // A script with an outdated password goes on hearing that it is wrong.
        if (verdict instanceof Gate.Delayed delayed && !delayed.repetition()) {
            throttled.accept(delayed.time());
        }
        return verdict instanceof Gate.Admitted admitted
                ? Optional.of(admitted.account().user())
                : Optional.empty();
    }

    private Optional<User> certified(String name) {
        return Optional.ofNullable(settings.get(TlsKeys.CERTIFICATE_USERS).get(name))
                .or(() -> Stream.of("provider", "psap")
                        .filter(user -> TlsKeys.ownName(settings, user).equals(Optional.of(name)))
                        .map(User::named)
                        .findFirst());
    }

    public Optional<String> token(Headers headers) {
        return cookie(headers, cookieName());
    }

    public static Optional<String> cookie(Headers headers, String name) {
        return headers.values("Cookie").stream()
                .flatMap(cookies -> HeaderValue.parse(";" + cookies).parameter(name).stream())
                .findFirst();
    }

    /** The client's IP address. */
    public static String address(Headers headers) {
        return headers.first(TransportFilter.ADDRESS).orElse("");
    }

    /**
     * Whether a page of another origin made the request. The browser would add the user's cookie, cached Basic
     * credentials or certificate to it. A link or an image has no Origin, but Sec-Fetch-Site or a Referer.
     */
    public static boolean isCrossSite(Headers headers) {
        Optional<String> site = headers.first("Sec-Fetch-Site");
        Optional<String> page =
                headers.first("Origin").or(() -> headers.first("Referer").filter(any -> site.isEmpty()));
        return site.filter(relation -> !OWN_SITE.contains(relation)).isPresent()
                || page.filter(url -> !url.replaceFirst("^https?://([^/?#]*).*", "$1")
                                .equalsIgnoreCase(headers.first("Host").orElse("")))
                        .isPresent();
    }

    /** A view of a map whose keys ignore case, as the server's header maps do. */
    public static Headers headers(Map<String, List<String>> fields) {
        return name -> requireNonNullElse(fields.get(name), List.of());
    }

    /** The user and the password. */
    private static Optional<List<String>> basic(String authorization) {
        if (!authorization.regionMatches(true, 0, "Basic ", 0, 6)) {
            return Optional.empty();
        }
        try {
            String pair = new String(
                    Base64.getDecoder().decode(authorization.substring(6).strip()), UTF_8);
            return Optional.of(List.of(pair.split(":", 2))).filter(parts -> parts.size() == 2);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
