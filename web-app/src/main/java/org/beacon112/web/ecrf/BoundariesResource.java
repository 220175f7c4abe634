package org.beacon112.web.ecrf;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.imports.Changes;
import org.beacon112.ejb.ecrf.imports.ImportException;
import org.beacon112.ejb.ecrf.imports.Sketch;
import org.beacon112.ejb.ecrf.layers.BoundaryLayers;
import org.beacon112.ejb.ecrf.layers.History;
import org.beacon112.ejb.ecrf.layers.ImportReport;
import org.beacon112.ejb.ecrf.layers.Imports;
import org.beacon112.ejb.ecrf.layers.LayerExport;
import org.beacon112.persistence.ecrf.LayerVersion;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Names;

/** The ECRF's layers of boundaries and address points. */
@Path("/api/v1/boundaries")
@Allowed(Role.GIS_EDITOR)
public class BoundariesResource {
    public record ProgressView(String stage, int percent) {}

    @Inject
    private BoundaryLayers layers;

    @Inject
    private Imports imports;

    @Inject
    private CurrentUser user;

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    public List<LayerVersion> live() {
        return layers.all().stream()
                .flatMap(
                        layer -> layer.versions().stream().filter(each -> Objects.equals(each.version(), layer.live())))
                .toList();
    }

    @PUT
    @Path("{layer}")
    public Response replace(
            @PathParam("layer") String layer,
            @HeaderParam(HttpHeaders.CONTENT_LENGTH) long length,
            @Context UriInfo uri,
            InputStream file)
            throws IOException, ImportException {
        ImportReport report = imports.replace(
                layer, file, length, uri.getQueryParameters(), user.get().name());
        int status =
                switch (report.state()) {
                    case LIVE -> report.created() ? 201 : 200;
                    case SCHEDULED, DRAFT -> 202;
                    case DRY_RUN -> 200;
                };
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .entity(ImportView.of(report))
                .build();
    }

    @DELETE
    @Path("{layer}")
    public void remove(@PathParam("layer") String layer, @Context UriInfo uri) throws ImportException {
        layers.remove(layer, uri.getQueryParameters(), user.get().name());
    }

    @GET
    @Path("{layer}")
    public Response export(@PathParam("layer") String layer) throws ImportException {
        return geoJson(layers.contents(layer, null));
    }

    @GET
    @Path("{layer}/progress")
    @Produces(MediaType.APPLICATION_JSON)
    public ProgressView progress(@PathParam("layer") String layer) {
        return imports.status(layer)
                .map(status -> new ProgressView(Names.of(status.stage()), status.percent()))
                .orElse(new ProgressView("idle", 0));
    }

    @GET
    @Path("{layer}/versions")
    @Produces(MediaType.APPLICATION_JSON)
    public History history(@PathParam("layer") String layer) throws ImportException {
        return layers.history(layer);
    }

    @GET
    @Path("{layer}/versions/{version}")
    public Response exportVersion(@PathParam("layer") String layer, @PathParam("version") int version)
            throws ImportException {
        return geoJson(layers.contents(layer, version));
    }

    @GET
    @Path("{layer}/versions/{version}/sketch")
    @Produces(MediaType.APPLICATION_JSON)
    public SketchView sketch(@PathParam("layer") String layer, @PathParam("version") int version)
            throws ImportException {
        return SketchView.of(Sketch.of(layers.contents(layer, version)));
    }

    @GET
    @Path("{layer}/versions/{version}/flaws")
    @Produces(MediaType.APPLICATION_JSON)
    public List<ImportView.WarningView> flaws(@PathParam("layer") String layer, @PathParam("version") int version)
            throws ImportException {
        return imports.flaws(layer, version).stream().map(ImportView::view).toList();
    }

    @GET
    @Path("{layer}/versions/{version}/changes")
    @Produces(MediaType.APPLICATION_JSON)
    public Changes compare(@PathParam("layer") String layer, @PathParam("version") int version, @Context UriInfo uri)
            throws ImportException {
        return layers.compare(layer, version, uri.getQueryParameters());
    }

    @POST
    @Path("{layer}/versions/{version}/activate")
    @Produces(MediaType.APPLICATION_JSON)
    public History activate(@PathParam("layer") String layer, @PathParam("version") int version, @Context UriInfo uri)
            throws ImportException {
        return layers.activate(
                layer, version, uri.getQueryParameters(), user.get().name());
    }

    @POST
    @Path("{layer}/rollback")
    @Produces(MediaType.APPLICATION_JSON)
    public History rollBack(@PathParam("layer") String layer) throws ImportException {
        return layers.rollBack(layer, user.get().name());
    }

    @DELETE
    @Path("{layer}/schedule/{id}")
    @Produces(MediaType.APPLICATION_JSON)
    public History cancel(@PathParam("layer") String layer, @PathParam("id") int id) throws ImportException {
        return layers.cancel(layer, id, user.get().name());
    }

    private static Response geoJson(Layer layer) {
        StreamingOutput body = out -> LayerExport.write(layer, out);
        return Response.ok(body, "application/geo+json").build();
    }
}
