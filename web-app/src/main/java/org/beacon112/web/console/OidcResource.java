package org.beacon112.web.console;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.beacon112.ejb.audit.AuditLog;
import org.beacon112.ejb.console.Gate;
import org.beacon112.ejb.console.UserAccount;
import org.beacon112.ejb.console.oidc.OidcException;
import org.beacon112.ejb.console.oidc.OpenIdConnect;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.settings.AccessKeys;
import org.beacon112.settings.Settings;
import org.beacon112.web.Allowed;
import org.beacon112.web.Authentication;
import org.beacon112.web.Names;
import org.beacon112.web.Problem;

/** Sign-in by OpenID Connect. A browser is led through these, and ends at the console whatever happens. */
@Path("/api/v1/session/oidc")
@Allowed(anyone = true)
public class OidcResource {
    public record OfferView(boolean enabled) {}

    @Inject
    private OpenIdConnect oidc;

    @Inject
    private Settings settings;

    @Inject
    private SignInCookies cookies;

    @Inject
    private Authentication authentication;

    @Inject
    private Gate gate;

    @Inject
    private AuditLog audit;

    @Context
    private HttpHeaders request;

    @Context
    private SecurityContext security;

    @Context
    private UriInfo uri;

    @GET
    @Produces("application/json")
    public OfferView offer() {
        return new OfferView(oidc.isOn());
    }

    @GET
    @Path("start")
    public Response start() {
        requireOn();
        try {
            OpenIdConnect.Departure departure = oidc.begin(redirectUrl());
            return withTicket(redirect(departure.url()), departure.ticket(), OpenIdConnect.PATIENCE)
                    .build();
        } catch (OidcException e) {
            return failure(e).build();
        }
    }

    @GET
    @Path("callback")
    public Response callback() {
        requireOn();
        Map<String, String> answer = new HashMap<>();
        uri.getQueryParameters().forEach((name, values) -> answer.put(name, values.get(0)));
        try {
            UserAccount account =
                    oidc.finish(Authentication.cookie(headers(), ticketName()).orElse(""), answer, redirectUrl());
            audit.signIn(account.name(), Authentication.address(headers()), "sign-in");
            return withTicket(
                            Response.fromResponse(cookies.open(toConsole(""), account, headers(), security.isSecure())),
                            "",
                            Duration.ZERO)
                    .build();
        } catch (OidcException e) {
            return failure(e).build();
        }
    }

    private void requireOn() {
        if (!oidc.isOn()) {
            throw new Problem(404, "OpenID Connect is off, since oidc.issuer is not set.");
        }
    }

    private Response.ResponseBuilder failure(OidcException cause) {
        gate.refused(null, Authentication.address(headers()), "OpenID Connect: " + cause.getMessage());
        return toConsole("?sso=" + Names.of(cause.kind()));
    }

    /** The provider compares it with those that it has registered, so a forged Host leads nowhere. */
    private String redirectUrl() {
        String set = settings.get(AccessKeys.OIDC_REDIRECT_URL);
        return set.isEmpty()
                ? uri.getBaseUri().resolve("api/v1/session/oidc/callback").toString()
                : set;
    }

    /** Lax, since the browser comes back from another site. */
    private Response.ResponseBuilder withTicket(Response.ResponseBuilder response, String ticket, Duration lifetime) {
        return response.header(
                HttpHeaders.SET_COOKIE,
                SignInCookies.cookie(ticketName(), ticket, "Lax", lifetime, security.isSecure()));
    }

    private String ticketName() {
        return authentication.cookieName() + "-oidc";
    }

    private Headers headers() {
        return Authentication.headers(request.getRequestHeaders());
    }

    /** Relative, so that it holds behind a reverse proxy. */
    private static Response.ResponseBuilder toConsole(String query) {
        return redirect("../../../../ui/" + query);
    }

    private static Response.ResponseBuilder redirect(String url) {
        return Response.status(Response.Status.FOUND).header("Location", url);
    }
}
