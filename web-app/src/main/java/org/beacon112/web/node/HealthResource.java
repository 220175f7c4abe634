package org.beacon112.web.node;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.Map;
import org.beacon112.ejb.maintenance.Drain;
import org.beacon112.ejb.node.Node;
import org.beacon112.web.Allowed;
import org.beacon112.web.Problem;

/** What load balancers and monitoring ask. */
@Path("/health")
@Allowed(anyone = true)
@Produces("application/json")
public class HealthResource {
    private static final Map<String, String> UP = Map.of("status", "UP");

    @EJB
    private Node node;

    @Inject
    private Drain drain;

    @GET
    @Path("live")
    public Map<String, String> live() {
        return UP;
    }

    @GET
    @Path("ready")
    public Map<String, String> ready() {
        if (!node.isReady()) {
            throw new Problem(503, "Calls are not being routed.");
        }
        if (drain.isOn()) {
            throw new Problem(503, "The node is drained for maintenance. What still arrives is routed.");
        }
        return UP;
    }
}
