package org.beacon112.web.console;

import static java.util.Objects.requireNonNull;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.io.InputStream;
import org.beacon112.web.Allowed;

@Path("/api/v1/openapi.json")
@Allowed(anyone = true)
public class OpenApiResource {
    @GET
    @Produces("application/json")
    public InputStream description() {
        return requireNonNull(OpenApiResource.class.getResourceAsStream("/openapi.json"));
    }
}
