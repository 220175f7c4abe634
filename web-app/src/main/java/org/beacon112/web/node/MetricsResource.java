package org.beacon112.web.node;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.web.Allowed;

@Path("/metrics")
@Allowed(anyone = true)
public class MetricsResource {
    @Inject
    private Metrics metrics;

    @GET
    public Response scrape() {
        return Response.ok(metrics.scrape(), "text/plain; version=0.0.4; charset=utf-8")
                .build();
    }
}
