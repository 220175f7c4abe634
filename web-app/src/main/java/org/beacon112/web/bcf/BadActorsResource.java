package org.beacon112.web.bcf;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.beacon112.ejb.bcf.BadActorException;
import org.beacon112.ejb.bcf.BadActors;
import org.beacon112.persistence.bcf.BadActor;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;

/** The list of the sources that are shut out. */
@Path("/api/v1/bad-actors")
@Allowed(Role.SUPERVISOR)
public class BadActorsResource {
    private static final int MAX_LENGTH = 500;
    private static final Pattern SOURCE_ID = Pattern.compile("(?i)urn:[!-~]+");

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

    @POST
    public void report(InputStream body) throws IOException {
        String sourceId = JsonBody.read(body).text("sourceId", MAX_LENGTH).strip();
        current.about(sourceId);
        if (!SOURCE_ID.matcher(sourceId).matches()) {
            throw new Problem(400, "\"sourceId\" must be a Source Identifier, which begins with urn:.");
        }
        try {
            badActors.reportToItsBcf(sourceId, current.get().name());
        } catch (BadActorException e) {
            throw new Problem(
                    e.status() == BadActorException.NO_SUCH_SOURCE ? 400 : 503, String.valueOf(e.getMessage()));
        }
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
