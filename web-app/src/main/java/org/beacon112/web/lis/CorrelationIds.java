package org.beacon112.web.lis;

import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.ext.Provider;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Returns a request's correlation id in its answer, a refusal included (NG112-CH, 10.3). */
@Provider
public class CorrelationIds implements ContainerResponseFilter {
    static final String HEADER = "X-Correlation-ID";

    private static final Pattern PASSABLE = Pattern.compile("[ -~]{1,500}");

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        passable(request.getHeaderString(HEADER))
                .ifPresent(id -> response.getHeaders().putSingle(HEADER, id));
    }

    /** A header's value, if it is fit to be sent on. */
    static Optional<String> passable(@Nullable String value) {
        return Optional.ofNullable(value).filter(PASSABLE.asMatchPredicate());
    }
}
