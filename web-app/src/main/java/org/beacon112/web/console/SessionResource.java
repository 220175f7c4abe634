package org.beacon112.web.console;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import org.beacon112.ejb.console.SignIns;
import org.beacon112.ejb.console.Users;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.settings.Role;
import org.beacon112.settings.User;
import org.beacon112.web.Allowed;
import org.beacon112.web.Authentication;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Names;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** Signing in to the console, and out. */
@Path("/api/v1/session")
@Produces("application/json")
@Allowed({Role.TAKER, Role.PROVIDER, Role.PSAP, Role.GIS_EDITOR, Role.AUDITOR})
public class SessionResource {
    private static final int MAX_LENGTH = 1000;

    public record PsapView(String id, String name) {}

    public record SessionView(
            String user, String role, @Nullable PsapView psap) {}

    @Inject
    private Users users;

    @Inject
    private SignIns signIns;

    @Inject
    private Authentication authentication;

    @Inject
    private LocalPsaps psaps;

    @Inject
    private CurrentUser current;

    @Context
    private HttpHeaders request;

    @Context
    private SecurityContext security;

    @POST
    @Allowed(anyone = true)
    public Response signIn(InputStream body) throws IOException {
        if (Authentication.isCrossSite(Authentication.headers(request.getRequestHeaders()))) {
            throw new Problem(403, "The request comes from a page of another site.");
        }
        JsonBody json = JsonBody.read(body);
        User user = users.authenticate(
                        json.text("user", MAX_LENGTH).strip(),
                        json.text("password", MAX_LENGTH).strip())
                .orElseThrow(() -> new Problem(401, "The user or the password is wrong."));
        return Response.ok(view(user))
                .header(HttpHeaders.SET_COOKIE, cookie(signIns.open(user), SignIns.LIFETIME))
                .build();
    }

    @GET
    public SessionView who() {
        return view(current.get());
    }

    @DELETE
    public Response signOut() {
        authentication
                .token(Authentication.headers(request.getRequestHeaders()))
                .ifPresent(signIns::close);
        return Response.noContent()
                .header(HttpHeaders.SET_COOKIE, cookie("", Duration.ZERO))
                .build();
    }

    private SessionView view(User user) {
        String id = user.psap();
        return new SessionView(
                user.name(),
                Names.of(user.role()),
                id == null ? null : new PsapView(id, psaps.get(id).name()));
    }

    private String cookie(String token, Duration lifetime) {
        return authentication.cookieName() + "=" + token + "; Path=/; HttpOnly; SameSite=Strict; Max-Age="
                + lifetime.toSeconds() + (security.isSecure() ? "; Secure" : "");
    }
}
