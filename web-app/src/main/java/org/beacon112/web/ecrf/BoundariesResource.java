package org.beacon112.web.ecrf;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.beacon112.ejb.ecrf.BoundaryLayers;
import org.beacon112.ejb.ecrf.ImportException;
import org.beacon112.ejb.ecrf.LayerSummary;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Problem;

/** The ECRF's boundary layers. */
@Path("/api/v1/boundaries")
@Allowed(Role.ADMIN)
public class BoundariesResource {
    @Inject
    private BoundaryLayers layers;

    @Inject
    private CurrentUser user;

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    public List<LayerSummary> list() {
        return layers.list();
    }

    @PUT
    @Path("{layer}")
    public Response replace(
            @PathParam("layer") String layer, @HeaderParam(HttpHeaders.CONTENT_LENGTH) long length, InputStream geoJson)
            throws IOException {
        try {
            if (length > BoundaryLayers.MAX_BYTES) {
                throw ImportException.tooLarge();
            }
            ImportView view =
                    ImportView.of(layers.replace(layer, geoJson, user.get().name()));
            return Response.status(view.version() == 1 ? 201 : 200)
                    .type(MediaType.APPLICATION_JSON)
                    .entity(view)
                    .build();
        } catch (ImportException e) {
            throw new Problem(e.isTooLarge() ? 413 : 400, "Nothing was imported: " + e.getMessage() + ".");
        }
    }

    @DELETE
    @Path("{layer}")
    public void delete(@PathParam("layer") String layer) {
        if (!layers.delete(layer, user.get().name())) {
            throw new Problem(404, "There is no layer of that name.");
        }
    }
}
