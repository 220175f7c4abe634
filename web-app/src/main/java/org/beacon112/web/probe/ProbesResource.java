package org.beacon112.web.probe;

import jakarta.ejb.EJB;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.beacon112.ejb.probe.Board;
import org.beacon112.ejb.probe.Probes;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.Names;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** The node's own test chats and calls. It asks no database. */
@Path("/api/v1/probes")
@Allowed({Role.SUPERVISOR, Role.AUDITOR})
@Produces("application/json")
public class ProbesResource {
    public record ProbesView(String state, List<ResultView> results) {}

    public record ResultView(
            String psap,
            String medium,
            String outcome,
            String detail,
            Instant at,
            @Nullable Instant passedAt,
            @Nullable String callId,
            @Nullable Long answerMs) {
        static ResultView of(Board.Row row) {
            Duration time = row.result().answerTime();
            return new ResultView(
                    row.psap(),
                    Names.of(row.medium()),
                    Names.of(row.result().outcome()),
                    row.result().detail(),
                    row.at(),
                    row.passedAt(),
                    row.result().callId(),
                    time == null ? null : time.toMillis());
        }
    }

    @EJB
    private Probes probes;

    @GET
    public ProbesView get() {
        return new ProbesView(
                Names.of(probes.state()),
                probes.rows().stream().map(ResultView::of).toList());
    }

    @POST
    @Allowed(Role.ADMIN)
    public Response run(InputStream body) throws IOException {
        if (body.read() >= 0) {
            throw new Problem(400, "A round of probes takes no body.");
        }
        Probes.State state = probes.state();
        if (state == Probes.State.UNAVAILABLE) {
            throw new Problem(409, "Probes need the role esrp, and the role bcf or the setting probes.border.");
        }
        if (state == Probes.State.PAUSED) {
            throw new Problem(409, "No probes are sent while the node is drained.");
        }
        probes.runSoon();
        return Response.accepted(get()).build();
    }
}
