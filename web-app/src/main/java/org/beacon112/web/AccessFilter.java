package org.beacon112.web;

import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.ext.Provider;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.settings.Role;
import org.beacon112.settings.User;

/** Enforces {@link Allowed} on every resource. */
@Provider
@Priority(Priorities.AUTHENTICATION)
public class AccessFilter implements ContainerRequestFilter {
    @Context
    private ResourceInfo resource;

    @Inject
    private Authentication authentication;

    @Inject
    private CurrentUser current;

    @Override
    public void filter(ContainerRequestContext request) {
        Optional<Allowed> allowed = Optional.ofNullable(
                        resource.getResourceMethod().getAnnotation(Allowed.class))
                .or(() -> Optional.ofNullable(resource.getResourceClass().getAnnotation(Allowed.class)));
        boolean open = allowed.filter(Allowed::anyone).isPresent();
        // Any page may link to what is open, or ask LoST; none may act in the API.
        if (open
                && (Routes.isSafe(request.getMethod())
                        || !Routes.declaredPath(resource).startsWith("/api/"))) {
            return;
        }
        Headers headers = Authentication.headers(request.getHeaders());
        if (Authentication.isCrossSite(headers)) {
            throw new Problem(403, "The request comes from a page of another site.");
        }
        if (open) {
            return;
        }
        User user = authentication
                .user(headers, delay -> {
                    throw Problem.throttled(delay);
                })
                .orElse(null);
        if (user == null) {
            // The challenge would make the browser cover the console with its own dialog.
            boolean console = headers.first("X-Requested-With").isPresent();
            request.abortWith(Problem.response(401, "Sign in, or send a user and password by HTTP Basic.")
                    .header("WWW-Authenticate", console ? null : "Basic realm=\"Beacon112\", charset=\"UTF-8\"")
                    .build());
            return;
        }
        current.set(user);
        request.setProperty(CurrentUser.VISIT, current.visit());
        if (allowed.stream().flatMap(roles -> Stream.of(roles.value())).noneMatch(user::is) && !user.is(Role.ADMIN)) {
            throw new Problem(403, "The user " + user.name() + " may not do this.");
        }
    }
}
