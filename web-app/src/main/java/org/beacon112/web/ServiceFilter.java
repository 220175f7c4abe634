package org.beacon112.web;

import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.ext.Provider;
import java.util.regex.Pattern;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;
import org.beacon112.web.console.ConsoleResource;

/**
 * Holds the services for machines to TLS, and where the settings ask for it to client certificates. It goes by the
 * resource that was matched, which no spelling of a path can change.
 */
@Provider
@Priority(Priorities.AUTHENTICATION - 1)
public class ServiceFilter implements ContainerRequestFilter {
    private static final Pattern FOR_PEOPLE_AND_PROBES =
            Pattern.compile("/(?:api/v1|health|metrics|stir/certificates)/.*");

    @Context
    private ResourceInfo resource;

    @Inject
    private Settings settings;

    @Override
    public void filter(ContainerRequestContext request) {
        String path = Routes.declaredPath(resource) + "/";
        if (isConsole() || FOR_PEOPLE_AND_PROBES.matcher(path).matches()) {
            return;
        }
        if (request.getHeaderString(TransportFilter.UNPROTECTED) != null && !path.equals("/lost/")) {
            throw new Problem(403, TransportFilter.useHttps(settings));
        }
        if (settings.get(TlsKeys.REQUIRE_CERTIFICATES) && request.getHeaderString(TransportFilter.NAMES) == null) {
            throw new Problem(403, "This service needs HTTPS with a client certificate from a trusted authority.");
        }
    }

    private boolean isConsole() {
        return resource.getResourceClass() == ConsoleResource.class;
    }
}
