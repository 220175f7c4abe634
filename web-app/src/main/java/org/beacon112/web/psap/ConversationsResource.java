package org.beacon112.web.psap;

import static java.util.Objects.requireNonNullElse;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beacon112.ejb.psap.ConflictException;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.State;
import org.beacon112.persistence.psap.ConversationQuery;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** What a call taker sees and does. Another PSAP's conversation does not exist for them. */
@Path("/api/v1/conversations")
@Produces("application/json")
@Allowed(Role.TAKER)
public class ConversationsResource {
    private static final int MAX_LISTED = 2000;
    private static final int MAX_TEXT = 10_000;
    private static final int MAX_KEY = 200;
    private static final int WAIT_SECONDS = 15;
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    @EJB
    private Psap psap;

    @Inject
    private CurrentUser current;

    @GET
    public List<ConversationView> list(
            @QueryParam("callId") @Nullable String callId,
            @QueryParam("state") @Nullable String state,
            @QueryParam("test") @DefaultValue("false") String test,
            @QueryParam("order") @DefaultValue("oldest") String order,
            @QueryParam("limit") @DefaultValue("" + MAX_LISTED) String limit) {
        ConversationQuery query = new ConversationQuery(
                current.get().psap(),
                callId,
                states(requireNonNullElse(state, callId == null ? "waiting,active" : "waiting,active,closed")),
                isSecond("test", test, "false", "true"),
                isSecond("order", order, "oldest", "newest"),
                limit(limit));
        return psap.find(query).stream().map(ConversationView::summary).toList();
    }

    @GET
    @Path("{id}")
    public ConversationView get(@PathParam("id") String id) {
        Conversation conversation = visible(id);
        return ConversationView.of(conversation, psap.transcript(conversation.id()));
    }

    @POST
    @Path("{id}/answer")
    public ConversationView answer(@PathParam("id") String id) throws InterruptedException {
        return await(psap.answer(visible(id).id(), current.get().name()));
    }

    @POST
    @Path("{id}/messages")
    public ConversationView reply(@PathParam("id") String id, InputStream body)
            throws IOException, InterruptedException {
        UUID conversation = visible(id).id();
        JsonBody json = JsonBody.read(body);
        String key = json.optionalText("key", MAX_KEY).orElse(null);
        return await(psap.reply(conversation, current.get().name(), json.text("text", MAX_TEXT), key));
    }

    @POST
    @Path("{id}/close")
    public ConversationView close(@PathParam("id") String id) throws InterruptedException {
        return await(psap.close(visible(id).id()));
    }

    private Conversation visible(String id) {
        return Optional.of(id)
                .filter(ID.asMatchPredicate())
                .flatMap(valid -> psap.find(UUID.fromString(valid)))
                .filter(conversation ->
                        current.get().serves(conversation.origin().psap()))
                .orElseThrow(() -> new Problem(404, "There is no such conversation."));
    }

    private static ConversationView await(CompletableFuture<Conversation> action) throws InterruptedException {
        try {
            return ConversationView.summary(action.get(WAIT_SECONDS, TimeUnit.SECONDS));
        } catch (ExecutionException | TimeoutException e) {
            throw e.getCause() instanceof ConflictException conflict
                    ? new Problem(409, String.valueOf(conflict.getMessage()))
                    : new Problem(503, "The database did not take the change; try again.");
        }
    }

    private static Set<State> states(String names) {
        return Arrays.stream(names.split(",", -1))
                .map(name -> Arrays.stream(State.values())
                        .filter(state -> state.name().equalsIgnoreCase(name.strip()))
                        .findFirst()
                        .orElseThrow(() -> new Problem(400, "The parameter state takes waiting, active and closed.")))
                .collect(Collectors.toSet());
    }

    private static boolean isSecond(String parameter, String value, String first, String second) {
        if (!value.equals(first) && !value.equals(second)) {
            throw new Problem(400, "The parameter " + parameter + " must be " + first + " or " + second + ".");
        }
        return value.equals(second);
    }

    private static int limit(String text) {
        int limit = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (limit < 1 || limit > MAX_LISTED) {
            throw new Problem(400, "The parameter limit must be a number from 1 to " + MAX_LISTED + ".");
        }
        return limit;
    }
}
