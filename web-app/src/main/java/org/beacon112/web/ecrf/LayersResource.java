package org.beacon112.web.ecrf;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.beacon112.ejb.ecrf.imports.ImportException;
import org.beacon112.ejb.ecrf.imports.Inspection;
import org.beacon112.ejb.ecrf.layers.BoundaryLayers;
import org.beacon112.ejb.ecrf.layers.History;
import org.beacon112.ejb.ecrf.layers.Imports;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.Unaudited;

/** What belongs to no one layer. It is not under {@code boundaries}, where any name is a layer's. */
@Path("/api/v1/layers")
@Allowed(Role.GIS_EDITOR)
@Produces(MediaType.APPLICATION_JSON)
public class LayersResource {
    @Inject
    private BoundaryLayers layers;

    @Inject
    private Imports imports;

    @GET
    public List<History> all() {
        return layers.all();
    }

    @POST
    @Path("inspect")
    @Unaudited("It stores nothing")
    public Inspection inspect(
            @HeaderParam(HttpHeaders.CONTENT_LENGTH) long length, @Context UriInfo uri, InputStream file)
            throws IOException, ImportException {
        return imports.inspect(file, length, uri.getQueryParameters());
    }
}
