package org.beacon112.web;

import jakarta.inject.Inject;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import jakarta.ws.rs.ext.Provider;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.ejb.audit.AuditLog;
import org.beacon112.persistence.audit.AuditEntry;
import org.beacon112.persistence.audit.AuditEntry.Kind;

/** Records each signed-in user's changes, looks at {@link Personal} data, and refusals. A resource need do nothing. */
@Provider
public class AuditFilter implements DynamicFeature {
    private static final Pattern PARAMETER = Pattern.compile("\\{(\\w+)}");

    @Inject
    private AuditLog log;

    @Override
    public void configure(ResourceInfo resource, FeatureContext context) {
        context.register(new Recorder(
                log,
                Routes.declaredPath(resource),
                resource.getResourceMethod().isAnnotationPresent(Personal.class),
                resource.getResourceMethod().isAnnotationPresent(Unaudited.class)
                        || resource.getResourceClass().isAnnotationPresent(Unaudited.class)));
    }

    private record Recorder(AuditLog log, String route, boolean personal, boolean exempt)
            implements ContainerResponseFilter {
        @Override
        public void filter(ContainerRequestContext request, ContainerResponseContext response) {
            if (request.getProperty(CurrentUser.VISIT) instanceof CurrentUser.Visit visit) {
                kind(request.getMethod(), response.getStatus())
                        .ifPresent(kind -> log.record(entry(kind, visit, request, response.getStatus())));
            }
        }

        private Optional<Kind> kind(String method, int status) {
            boolean audited = personal || !(exempt || Routes.isSafe(method));
            // A server's failure may have come after the change.
            if (status == 403 || (audited && status >= 400 && status < 500)) {
                return Optional.of(Kind.REFUSAL);
            }
            return audited ? Optional.of(personal ? Kind.READ : Kind.CHANGE) : Optional.empty();
        }

        private AuditEntry entry(Kind kind, CurrentUser.Visit visit, ContainerRequestContext request, int status) {
            List<String> parameters = PARAMETER
                    .matcher(route)
                    .results()
                    .map(name -> request.getUriInfo().getPathParameters().getFirst(name.group(1)))
                    .toList();
            List<String> details = new ArrayList<>(visit.notes());
            if (parameters.size() > (visit.subject().get() == null ? 1 : 0)) {
                details.add(request.getUriInfo().getRequestUri().getPath());
            }
            Optional.ofNullable(request.getUriInfo().getRequestUri().getQuery())
                    .ifPresent(query -> details.add("?" + query));
            return new AuditEntry(
                    0,
                    Instant.now(),
                    visit.user().name(),
                    request.getHeaderString(TransportFilter.ADDRESS),
                    kind,
                    request.getMethod() + " " + route,
                    Stream.concat(Stream.ofNullable(visit.subject().get()), parameters.stream())
                            .findFirst()
                            .orElse(null),
                    status,
                    details.isEmpty() ? null : String.join("; ", details));
        }
    }
}
