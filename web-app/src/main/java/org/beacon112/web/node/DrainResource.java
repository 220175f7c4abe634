package org.beacon112.web.node;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.time.Instant;
import java.util.Optional;
import org.beacon112.ejb.maintenance.Drain;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.JsonBody;
import org.jspecify.annotations.Nullable;

/** Draining the node for maintenance. It asks no database. */
@Path("/api/v1/drain")
@Allowed(Role.ADMIN)
@Produces("application/json")
public class DrainResource {
    private static final int MAX_REASON = 500;
    private static final String USUAL_REASON = "Maintenance";

    /** @param idle whether a stop would cut no call */
    public record DrainView(
            boolean draining,
            @Nullable Instant since,
            @Nullable String reason,
            boolean idle,
            long calls,
            long queued,
            long mediaPorts,
            long chats) {}

    @Inject
    private Drain drain;

    @GET
    @Allowed({Role.SUPERVISOR, Role.AUDITOR})
    public DrainView get() {
        Optional<Drain.Order> order = drain.order();
        Drain.Load load = drain.load();
        return new DrainView(
                order.isPresent(),
                order.map(Drain.Order::since).orElse(null),
                order.map(Drain.Order::reason).orElse(null),
                load.isIdle(),
                load.calls(),
                load.queued(),
                load.mediaPorts(),
                load.chats());
    }

    @PUT
    public DrainView begin(InputStream body) throws IOException {
        PushbackInputStream peeked = new PushbackInputStream(body);
        int first = peeked.read();
        Optional<String> reason = Optional.empty();
        if (first >= 0) {
            peeked.unread(first);
            reason = JsonBody.read(peeked).optionalText("reason", MAX_REASON);
        }
        drain.begin(reason.filter(text -> !text.isBlank()).orElse(USUAL_REASON));
        return get();
    }

    @DELETE
    public DrainView callOff() {
        drain.callOff();
        return get();
    }
}
