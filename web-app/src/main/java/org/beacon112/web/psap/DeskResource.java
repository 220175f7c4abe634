package org.beacon112.web.psap;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.beacon112.ejb.desk.Staffing;
import org.beacon112.settings.DeskKeys;
import org.beacon112.settings.Role;
import org.beacon112.settings.Settings;
import org.beacon112.settings.User;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** The user's place at the desk, and their colleagues'. */
@Path("/api/v1/desk")
@Produces("application/json")
@Allowed(Role.TAKER)
public class DeskResource {
    /**
     * @param available absent for a user of no one PSAP, or one who is not at the desk
     * @param takesCalls whether the user's PSAP has someone for new requests, or needs nobody
     * @param takers those at the desks that the user serves
     */
    public record DeskView(
            @Nullable Boolean available, @Nullable Boolean takesCalls, List<Staffing.Taker> takers, boolean demo) {}

    @Inject
    private Staffing staffing;

    @Inject
    private Settings settings;

    @Inject
    private CurrentUser current;

    @GET
    public DeskView get() {
        User user = current.get();
        List<Staffing.Taker> takers = staffing.takers().stream()
                .filter(taker -> user.serves(taker.psap()))
                .toList();
        return new DeskView(
                takers.stream()
                        .filter(taker -> taker.user().equals(user.name()))
                        .map(Staffing.Taker::available)
                        .findFirst()
                        .orElse(null),
                user.psap() == null ? null : staffing.takesCalls(user.psap()),
                takers,
                DeskKeys.hasDemoTools(settings));
    }

    @PUT
    @Path("availability")
    public DeskView choose(InputStream body) throws IOException {
        boolean available = JsonBody.read(body).flag("available");
        if (current.get().psap() == null) {
            throw new Problem(409, "Only a user who belongs to one PSAP has an availability.");
        }
        current.note(available ? "available" : "away");
        staffing.choose(current.get(), available);
        return get();
    }
}
