package org.beacon112.web.pemea;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.beacon112.ejb.pemea.RoomView;
import org.beacon112.ejb.pemea.Rooms;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.pemea.StoredRoom;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.pemea.Invitation;
import org.beacon112.protocol.pemea.Participant;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Names;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;

/** What a call taker does with a PEMEA conversation's room. Another PSAP's does not exist for them. */
@Path("/api/v1/conversations/{id}/room")
@Produces("application/json")
@Allowed(Role.TAKER)
public class RoomResource {
    private static final int PAGE = 500;
    private static final int WAIT_SECONDS = 15;

    public record Entry(int seq, Instant at, String kind, String party, String content) {}

    @Inject
    private Rooms rooms;

    @Inject
    private CurrentUser current;

    @EJB
    private Psap psap;

    @GET
    @Personal
    public RoomState get(@PathParam("id") String id) {
        return RoomState.of(visible(id));
    }

    /** It also answers a conversation that is waiting. */
    @POST
    public RoomState open(@PathParam("id") String id) {
        UUID conversation = running(id);
        boolean waiting = psap.find(conversation)
                .filter(found -> found.state() == Conversation.State.WAITING)
                .isPresent();
        RoomView opened =
                EmergenciesResource.stored(() -> rooms.open(conversation)).orElseThrow(RoomResource::ended);
        if (waiting) {
            // A colleague who was quicker has the conversation, and the room is open all the same.
            await(psap.answer(conversation, current.get().name()).handle((answered, conflict) -> opened));
        }
        return RoomState.of(opened);
    }

    @POST
    @Path("parties")
    public Response invite(@PathParam("id") String id, InputStream body) throws IOException {
        UUID room = running(id);
        String name = JsonBody.read(body).text("role", 100);
        Participant.Role role = Stream.of(Participant.Role.values())
                .filter(one -> one != Participant.Role.CALLER && one.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new Problem(400, "\"role\" must be POLICE, FIREFIGHTER, MED, PSAP, TRANSLATOR or OTHER."));
        Invitation invitation = EmergenciesResource.stored(
                        () -> rooms.invite(room, role, current.get().name()))
                .orElseThrow(() -> new Problem(409, "The room is not open, or has no further place."));
        return Response.status(201).entity(invitation).build();
    }

    @GET
    @Path("log")
    @Personal
    public List<Entry> log(@PathParam("id") String id, @QueryParam("after") @DefaultValue("0") String after) {
        UUID room = visible(id).room().id();
        if (!after.matches("\\d{1,9}")) {
            throw new Problem(400, "The parameter after must be the number of an entry.");
        }
        return rooms.log(room, Integer.parseInt(after), PAGE).stream()
                .map(entry ->
                        new Entry(entry.seq(), entry.at(), Names.of(entry.kind()), entry.party(), entry.content()))
                .toList();
    }

    private UUID running(String id) {
        StoredRoom room = visible(id).room();
        if (room.state() == StoredRoom.State.ENDED) {
            throw ended();
        }
        return room.id();
    }

    private static Problem ended() {
        return new Problem(409, "The room has ended.");
    }

    private RoomView visible(String id) {
        return RoomFilter.roomId(id)
                .flatMap(rooms::view)
                .filter(view -> current.get().serves(view.room().psap()))
                .orElseThrow(() -> new Problem(404, "There is no such conversation with a room."));
    }

    private static <T> T await(CompletableFuture<T> change) {
        return EmergenciesResource.stored(
                () -> change.orTimeout(WAIT_SECONDS, TimeUnit.SECONDS).join());
    }
}
