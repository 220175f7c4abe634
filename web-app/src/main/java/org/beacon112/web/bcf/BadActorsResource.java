package org.beacon112.web.bcf;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.util.List;
import org.beacon112.ejb.bcf.BadActorException;
import org.beacon112.ejb.bcf.BadActors;
import org.beacon112.persistence.bcf.BadActor;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;

/** The list of the sources that are shut out. */
@Path("/api/v1/bad-actors")
@Allowed(Role.SUPERVISOR)
public class BadActorsResource {
    @Inject
    private BadActors badActors;

    @Inject
    private CurrentUser current;

    @GET
    @Produces("application/json")
    @Personal
    public List<BadActor> list() {
        return badActors.all();
    }

    @DELETE
    @Path("{sourceId}")
    public void lift(@PathParam("sourceId") String sourceId) {
        try {
            if (!badActors.lift(sourceId, current.get().name())) {
                throw new Problem(404, "This source is not shut out.");
            }
        } catch (BadActorException e) {
            throw new Problem(503, String.valueOf(e.getMessage()));
        }
    }
}
