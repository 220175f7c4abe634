package org.beacon112.web.console;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.console.Gate;
import org.beacon112.ejb.console.SignIns;
import org.beacon112.ejb.console.UserAccount;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.web.Authentication;

/** What a browser is given when someone signs in, by password or by OpenID Connect. */
@ApplicationScoped
class SignInCookies {
    /** People share a desk's browser, shift after shift. */
    private static final int MAX_MARKS = 50;

    private static final Duration MARKS_LIFETIME = Duration.ofDays(365);

    @Inject
    private Authentication authentication;

    @Inject
    private SignIns signIns;

    @Inject
    private Gate gate;

    Gate.Client client(Headers request) {
        return new Gate.Client(
                Authentication.address(request),
                Authentication.cookie(request, marksName()).stream()
                        .flatMap(Pattern.compile("-")::splitAsStream)
                        .filter(mark -> mark.matches("\\p{XDigit}{30}"))
                        .limit(MAX_MARKS)
                        .toList());
    }

    Response open(Response.ResponseBuilder response, UserAccount account, Headers request, boolean secure) {
        response.header(
                HttpHeaders.SET_COOKIE,
                cookie(authentication.cookieName(), signIns.open(account), "Strict", SignIns.LIFETIME, secure));
        if (account.hasPassword()) {
            String marks = Stream.concat(Stream.of(gate.mark(account)), client(request).marks().stream())
                    .distinct()
                    .limit(MAX_MARKS)
                    .collect(Collectors.joining("-"));
            response.header(HttpHeaders.SET_COOKIE, cookie(marksName(), marks, "Strict", MARKS_LIFETIME, secure));
        }
        return response.build();
    }

    static String cookie(String name, String value, String sameSite, Duration lifetime, boolean secure) {
        return name + "=" + value + "; Path=/; HttpOnly; SameSite=" + sameSite + "; Max-Age=" + lifetime.toSeconds()
                + (secure ? "; Secure" : "");
    }

    private String marksName() {
        return authentication.cookieName() + "-known";
    }
}
