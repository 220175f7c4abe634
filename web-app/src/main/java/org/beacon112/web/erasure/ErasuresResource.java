package org.beacon112.web.erasure;

import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.beacon112.ejb.upkeep.Erasures;
import org.beacon112.persistence.erasure.Traces;
import org.beacon112.protocol.held.Identity;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Personal;
import org.jspecify.annotations.Nullable;

/** Erasure of one caller. The caller travels in the body, since the audit log keeps each query. */
@Path("/api/v1/erasures")
@Allowed(Role.ADMIN)
@Produces("application/json")
public class ErasuresResource {
    private static final int MAX_LENGTH = 256;

    public record ConversationView(UUID id, Instant startedAt) {}

    public record ErasureView(
            String caller,
            String reference,
            List<ConversationView> conversations,
            int recordings,
            int routingDecisions,
            int callLogLines,
            int sipTraces,
            int lisLocations,
            long logEntries,
            List<String> otherIdentities,
            @Nullable String obstacle) {
        static ErasureView of(Erasures.Extent extent) {
            Traces traces = extent.traces();
            return new ErasureView(
                    traces.device(),
                    extent.reference(),
                    traces.conversations().stream()
                            .map(row -> new ConversationView((UUID) row.id(), row.startedAt()))
                            .sorted(Comparator.comparing(ConversationView::startedAt))
                            .toList(),
                    extent.recordings().size(),
                    traces.decisions().size(),
                    traces.lines().size(),
                    traces.ladders().size(),
                    traces.locations().size(),
                    traces.reads() + traces.searches().size(),
                    List.copyOf(traces.otherIdentities()),
                    extent.obstacle());
        }
    }

    @Inject
    private Erasures erasures;

    @Inject
    private CurrentUser current;

    @POST
    @Path("preview")
    @Personal
    public ErasureView preview(InputStream body) throws IOException {
        return ErasureView.of(erasures.survey(caller(body)));
    }

    @POST
    public ErasureView erase(InputStream body) throws IOException {
        ErasureView erased = ErasureView.of(erasures.erase(caller(body)));
        current.note("Erased conversations: " + erased.conversations().size() + ", recordings: " + erased.recordings()
                + ", routing decisions: " + erased.routingDecisions() + ", lines of the call log: "
                + erased.callLogLines() + ", SIP traces: " + erased.sipTraces() + ", locations at the LIS: "
                + erased.lisLocations() + "; masked in log entries: " + erased.logEntries());
        return erased;
    }

    private Identity caller(InputStream body) throws IOException {
        Identity caller = erasures.caller(JsonBody.read(body).text("caller", MAX_LENGTH));
        current.about(erasures.reference(caller));
        return caller;
    }
}
