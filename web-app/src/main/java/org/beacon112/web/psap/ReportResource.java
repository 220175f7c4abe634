package org.beacon112.web.psap;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.beacon112.ejb.bcf.BadActorException;
import org.beacon112.ejb.bcf.BadActors;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** A call taker reports the source of a conversation as a bad actor, or lifts that. */
@Path("/api/v1/conversations/{id}/bad-actor")
@Produces("application/json")
@Allowed(Role.TAKER)
public class ReportResource {
    public record ReportView(
            boolean reportable,
            boolean reported,
            @Nullable String sourceId,
            @Nullable String reportedBy,
            @Nullable Instant reportedAt,
            @Nullable Instant until) {}

    @EJB
    private Psap psap;

    @Inject
    private BadActors badActors;

    @Inject
    private CurrentUser current;

    @GET
    public ReportView get(@PathParam("id") String id) {
        return view(sourceId(id));
    }

    @PUT
    public ReportView report(@PathParam("id") String id) {
        String sourceId = sourceId(id);
        if (sourceId == null) {
            throw new Problem(409, "The conversation has no Source Identifier: it did not come through a BCF.");
        }
        try {
            badActors.reportToItsBcf(sourceId, current.get().name());
        } catch (BadActorException e) {
            throw problem(e);
        }
        return view(sourceId);
    }

    @DELETE
    public ReportView lift(@PathParam("id") String id) {
        String sourceId = sourceId(id);
        try {
            if (sourceId != null) {
                badActors.lift(sourceId, current.get().name());
            }
        } catch (BadActorException e) {
            throw problem(e);
        }
        return view(sourceId);
    }

    private @Nullable String sourceId(String id) {
        return uuid(id).flatMap(psap::find)
                .map(Conversation::origin)
                .filter(origin -> current.get().serves(origin.psap()))
                .orElseThrow(() -> new Problem(404, "There is no such conversation."))
                .sourceId();
    }

    private static Optional<UUID> uuid(String text) {
        try {
            return Optional.of(UUID.fromString(text));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private ReportView view(@Nullable String sourceId) {
        return Optional.ofNullable(sourceId)
                .flatMap(badActors::find)
                .map(actor ->
                        new ReportView(true, true, sourceId, actor.reportedBy(), actor.reportedAt(), actor.until()))
                .orElseGet(() -> new ReportView(
                        sourceId != null && badActors.isReportable(sourceId), false, sourceId, null, null, null));
    }

    private static Problem problem(BadActorException e) {
        return new Problem(e.status() == BadActorException.NO_SUCH_SOURCE ? 409 : 503, String.valueOf(e.getMessage()));
    }
}
