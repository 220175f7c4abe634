package org.beacon112.web.bcf;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import org.beacon112.ejb.bcf.BadActorException;
import org.beacon112.ejb.bcf.BadActors;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Problem;

/** The Bad Actor service, in the forms of both TS 103 479, 6.2.2 and annex A.8. */
@Path("/BadActor")
@Allowed(Role.PSAP)
public class BadActorService {
    @Inject
    private BadActors badActors;

    @Inject
    private CurrentUser current;

    @GET
    @Path("Versions")
    @Produces("application/json")
    @Allowed(anyone = true)
    public String versions() {
        return "{\"fingerprint\":\"Beacon112\",\"versions\":[{\"major\":1,\"minor\":0}]}";
    }

    @PUT
    @Path("v1/BadActors")
    public Response put(InputStream body) throws IOException {
        return post(body);
    }

    @POST
    @Path("v1/BadActors")
    public Response post(InputStream body) throws IOException {
        String sourceId = BadActorRequest.sourceId(body.readNBytes(BadActorRequest.MAX_BYTES + 1))
                .orElseThrow(() -> new Problem(
                        BadActorException.UNSPECIFIED,
                        "The body must be a Source Identifier as a JSON string, or an object with it as"
                                + " BadActorSourceId."));
        current.about(sourceId);
        try {
            if (!badActors.report(sourceId, current.get().name())) {
                throw new Problem(BadActors.ALREADY_REPORTED, "This source has been reported already.");
            }
        } catch (BadActorException e) {
            throw new Problem(e.status(), String.valueOf(e.getMessage()));
        }
        return Response.status(Response.Status.CREATED).build();
    }

    /** Beyond the standard: for a desk on another node. */
    @DELETE
    @Path("v1/BadActors/{sourceId}")
    public void lift(@PathParam("sourceId") String sourceId) {
        try {
            badActors.lift(sourceId, current.get().name());
        } catch (BadActorException e) {
            throw new Problem(e.status(), String.valueOf(e.getMessage()));
        }
    }
}
