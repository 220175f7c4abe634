package org.beacon112.web.pemea;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.pemea.Emergencies;
import org.beacon112.ejb.pemea.RoomView;
import org.beacon112.persistence.pemea.StoredRoom;
import org.beacon112.protocol.pemea.EmergencyContext;
import org.beacon112.protocol.pemea.RoomJson;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Problem;

/** Where a PEMEA node hands over an emergency's context. The layout is our own. */
@Path("/pemea/v1")
@Produces("application/json")
@Allowed({Role.PROVIDER, Role.PSAP})
public class EmergenciesResource {
    private static final Logger LOG = Logger.getLogger(EmergenciesResource.class.getName());
    private static final Pattern ID = Pattern.compile("[!-~]{1,200}");

    /** @param apMoreInformation the capabilities that we support, for the onCapSupportPost */
    public record Emergency(
            String conversation,
            String callId,
            String psap,
            String apMoreInformation,
            RoomState room,
            List<String> warnings) {
        static Emergency of(RoomView view, List<String> warnings) {
            StoredRoom room = view.room();
            return new Emergency(
                    room.id().toString(),
                    room.callId(),
                    room.psap(),
                    room.provider().support(),
                    RoomState.of(view),
                    warnings);
        }
    }

    @Inject
    private Emergencies emergencies;

    @Inject
    private CurrentUser user;

    @PUT
    @Path("emergencies/{id}")
    public Response put(@PathParam("id") String id, InputStream body) throws IOException {
        if (!ID.matcher(id).matches()) {
            throw new Problem(400, "An emergency's id has 1 to 200 characters of ASCII, without blanks.");
        }
        EmergencyContext context = EmergencyContext.read(JsonBody.read(body).object());
        Emergencies.Outcome outcome = stored(() -> emergencies.put(user.get().name(), id, context));
        if (outcome instanceof Emergencies.Outcome.Taken taken) {
            return Response.status(taken.isNew() ? 201 : 200)
                    .entity(Emergency.of(taken.view(), taken.warnings()))
                    .build();
        }
        throw outcome instanceof Emergencies.Outcome.Ended
                ? new Problem(409, "The emergency has ended; a new one needs a new id.")
                : new Problem(503, "No PSAP of this node takes a further conversation now.");
    }

    @GET
    @Path("emergencies/{id}")
    public Emergency get(@PathParam("id") String id) {
        return Emergency.of(
                emergencies.find(user.get().name(), id).orElseThrow(EmergenciesResource::unknown), List.of());
    }

    @DELETE
    @Path("emergencies/{id}")
    public void delete(@PathParam("id") String id) {
        if (!stored(() -> emergencies.delete(user.get().name(), id))) {
            throw unknown();
        }
    }

    @GET
    @Path("room.schema.json")
    @Allowed(anyone = true)
    public InputStream schema() {
        return requireNonNull(RoomJson.class.getResourceAsStream("room.schema.json"));
    }

    static <T> T stored(Supplier<T> change) {
        try {
            return change.get();
        } catch (RuntimeException e) {
            LOG.severe("A change of a room failed: " + Failures.kind(e));
            throw new Problem(503, "The change could not be stored; try again.");
        }
    }

    private static Problem unknown() {
        return new Problem(404, "There is no such emergency.");
    }
}
