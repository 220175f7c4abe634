package org.beacon112.web.psap;

import static java.util.Objects.requireNonNull;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.ejb.psap.Transfers;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Problem;

/** A call taker hands a conversation to another PSAP. */
@Path("/api/v1/conversations")
@Produces("application/json")
@Allowed(Role.TAKER)
public class MovesResource {
    private static final int MAX_TEXT = 1000;
    private static final Duration TRANSFER_WAIT = Duration.ofSeconds(50);

    /** A redirect waits for nothing but the caller's app. */
    private static final Duration REDIRECT_WAIT = Duration.ofSeconds(3);

    public record Target(String id, String name) {}

    @EJB
    private Psap psap;

    @Inject
    private Conversations conversations;

    @Inject
    private CurrentUser current;

    @GET
    @Path("{id}/targets")
    public List<Target> targets(@PathParam("id") String id) {
        return psap.transfers().targets(conversations.visible(id).origin().psap()).stream()
                .map(peer -> new Target(peer.id(), peer.name()))
                .toList();
    }

    @POST
    @Path("{id}/transfer")
    public CompletionStage<Response> transfer(@PathParam("id") String id, InputStream body) throws IOException {
        Conversation conversation = conversations.visible(id);
        // An outside PSAP may let a call ring for minutes.
        Duration wait = conversation.channel() == Conversation.Channel.CALL ? REDIRECT_WAIT : TRANSFER_WAIT;
        return move(conversation, Transfer.Kind.TRANSFER, JsonBody.read(body), wait);
    }

    @POST
    @Path("{id}/redirect")
    public CompletionStage<Response> redirect(@PathParam("id") String id, InputStream body) throws IOException {
        return move(conversations.visible(id), Transfer.Kind.REDIRECT, JsonBody.read(body), REDIRECT_WAIT);
    }

    private CompletionStage<Response> move(
            Conversation conversation, Transfer.Kind kind, JsonBody json, Duration wait) {
        Transfers transfers = psap.transfers();
        String from = conversation.origin().psap();
        Transfer.Peer to = transfers
                .named(json.text("to", MAX_TEXT))
                .filter(peer -> !peer.id().equals(from))
                .orElseThrow(() -> new Problem(400, "\"to\" names no other PSAP of this node, and no partner."));
        if (!transfers.targets(from).contains(to)) {
            throw new Problem(403, "There is no agreement with " + to.name() + ".");
        }
        current.note("to: " + to.id());
        return psap.move(
                        conversation.id(),
                        kind,
                        to,
                        json.optionalText("reason", MAX_TEXT).orElse(null))
                .handle((after, failure) -> failure == null
                        ? response(after)
                        : Conversations.problem(failure).getResponse())
                .completeOnTimeout(
                        Response.accepted(ConversationView.summary(conversation))
                                .type("application/json")
                                .build(),
                        wait.toSeconds(),
                        TimeUnit.SECONDS);
    }

    private static Response response(Conversation after) {
        String fault = requireNonNull(after.transfer()).fault();
        return fault == null
                ? Response.ok(ConversationView.summary(after), "application/json")
                        .build()
                : Problem.response(409, fault).build();
    }
}
