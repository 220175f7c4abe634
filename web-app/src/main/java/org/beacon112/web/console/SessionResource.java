package org.beacon112.web.console;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Optional;
import org.beacon112.ejb.audit.AuditLog;
import org.beacon112.ejb.console.Gate;
import org.beacon112.ejb.console.SignIns;
import org.beacon112.ejb.console.UserAccount;
import org.beacon112.ejb.console.UserChanges;
import org.beacon112.ejb.console.Users;
import org.beacon112.ejb.desk.Staffing;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.settings.Role;
import org.beacon112.settings.User;
import org.beacon112.web.Allowed;
import org.beacon112.web.Authentication;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Names;
import org.beacon112.web.Problem;
import org.beacon112.web.Unaudited;
import org.jspecify.annotations.Nullable;

/** Signing in to the console, and out. */
@Path("/api/v1/session")
@Produces("application/json")
@Allowed({Role.TAKER, Role.PROVIDER, Role.PSAP, Role.GIS_EDITOR, Role.AUDITOR})
public class SessionResource {
    private static final int MAX_LENGTH = 1000;

    public record PsapView(String id, String name) {}

    /** @param source where the user was declared; absent for one whom only a certificate names */
    public record SessionView(
            String user,
            String role,
            @Nullable PsapView psap,
            @Nullable String source) {
        public SessionView(String user, String role, @Nullable PsapView psap) {
            this(user, role, psap, null);
        }
    }

    @Inject
    private Users users;

    @Inject
    private UserChanges changes;

    @Inject
    private Gate gate;

    @Inject
    private SignIns signIns;

    @Inject
    private SignInCookies cookies;

    @Inject
    private Authentication authentication;

    @Inject
    private AuditLog audit;

    @Inject
    private Staffing staffing;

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
        JsonBody json = JsonBody.read(body);
        UserAccount account = admit(
                        json.text("user", MAX_LENGTH).strip(),
                        json.text("password", MAX_LENGTH).strip())
                .orElseThrow(() -> new Problem(401, "The user or the password is wrong."));
        audit.signIn(account.name(), Authentication.address(headers()), "sign-in");
        return cookies.open(Response.ok(view(account.user())), account, headers(), security.isSecure());
    }

    @GET
    public SessionView who() {
        return view(current.get());
    }

    @DELETE
    @Unaudited("It is recorded beside the sign-ins.")
    public Response signOut() {
        authentication.token(headers()).ifPresent(signIns::close);
        staffing.left(current.get());
        audit.signIn(current.get().name(), Authentication.address(headers()), "sign-out");
        return Response.noContent()
                .header(
                        HttpHeaders.SET_COOKIE,
                        SignInCookies.cookie(
                                authentication.cookieName(), "", "Strict", Duration.ZERO, security.isSecure()))
                .build();
    }

    /** Every sign-in of the user ends; this browser gets a new one. */
    @PUT
    @Path("password")
    @Allowed({Role.TAKER, Role.GIS_EDITOR, Role.AUDITOR})
    public Response changePassword(InputStream body) throws IOException {
        JsonBody json = JsonBody.read(body);
        String name = current.get().name();
        String password = json.text("password", MAX_LENGTH);
        current.about(name);
        if (admit(name, json.text("current", MAX_LENGTH).strip()).isEmpty()) {
            throw new Problem(403, "The current password is wrong.");
        }
        return cookies.open(Response.noContent(), changes.setPassword(name, password), headers(), security.isSecure());
    }

    private Optional<UserAccount> admit(String name, String password) {
        Gate.Verdict verdict = gate.attempt(name, password, cookies.client(headers()));
        if (verdict instanceof Gate.Delayed delayed) {
            throw Problem.throttled(delayed.time());
        }
        return verdict instanceof Gate.Admitted admitted ? Optional.of(admitted.account()) : Optional.empty();
    }

    private SessionView view(User user) {
        String id = user.psap();
        return new SessionView(
                user.name(),
                Names.of(user.role()),
                id == null ? null : new PsapView(id, psaps.get(id).name()),
                users.find(user.name())
                        .map(account -> Names.of(account.source()))
                        .orElse(null));
    }

    private Headers headers() {
        return Authentication.headers(request.getRequestHeaders());
    }
}
