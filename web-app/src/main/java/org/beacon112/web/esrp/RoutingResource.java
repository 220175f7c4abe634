package org.beacon112.web.esrp;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.util.List;
import org.beacon112.ejb.esrp.RoutingLog;
import org.beacon112.protocol.location.Position;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.Names;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** Why a call went where it did. */
@Path("/api/v1/routing")
@Allowed(Role.ADMIN)
public class RoutingResource {
    public record DecisionView(
            Instant at,
            String method,
            String service,
            @Nullable Position position,
            String step,
            @Nullable String boundary,
            String destination,
            String explanation) {}

    @Inject
    private RoutingLog log;

    @GET
    @Produces("application/json")
    public List<DecisionView> byCallId(@QueryParam("callId") @Nullable String callId) {
        if (callId == null) {
            throw new Problem(400, "The parameter callId is missing.");
        }
        return log.byCallId(callId).stream()
                .map(routing -> new DecisionView(
                        routing.at(),
                        routing.method(),
                        routing.service(),
                        routing.position(),
                        Names.of(routing.step()),
                        routing.boundary(),
                        routing.destination(),
                        routing.explanation()))
                .toList();
    }
}
