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
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.ejb.translation.Translations;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.State;
import org.beacon112.persistence.psap.ConversationQuery;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Names;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** What a call taker sees and does. */
@Path("/api/v1/conversations")
@Produces("application/json")
@Allowed(Role.TAKER)
public class ConversationsResource {
    private static final int MAX_LISTED = 2000;

    @EJB
    private Psap psap;

    @Inject
    private CurrentUser current;

    @Inject
    private Conversations conversations;

    @Inject
    private Translations translations;

    public List<ConversationView> list(
            @Nullable String callId,
            @Nullable String state,
            @Nullable String outcome,
            String test,
            String order,
            String limit) {
        return list(callId, state, outcome, test, order, limit, null);
    }

    @GET
    @Personal
    public List<ConversationView> list(
            @QueryParam("callId") @Nullable String callId,
            @QueryParam("state") @Nullable String state,
            @QueryParam("outcome") @Nullable String outcome,
            @QueryParam("test") @DefaultValue("false") String test,
            @QueryParam("order") @DefaultValue("oldest") String order,
            @QueryParam("limit") @DefaultValue("" + MAX_LISTED) String limit,
            @QueryParam("after") @Nullable String after) {
        oneOf("test", test, "false", "true");
        oneOf("order", order, "oldest", "newest", "priority");
        String all = "waiting,active,closed";
        ConversationQuery query = new ConversationQuery(
                current.get().psap(),
                callId,
                constants(
                        "state",
                        requireNonNullElse(state, callId == null && outcome == null ? "waiting,active" : all),
                        State.values()),
                test.equals("true"),
                order.equals("newest"),
                limit(limit),
                outcome == null ? Set.of() : constants("outcome", outcome, Conversation.Outcome.values()),
                order.equals("priority"),
                after == null ? null : conversations.visible(after));
        return psap.find(query).stream().map(ConversationView::summary).toList();
    }

    @GET
    @Path("{id}")
    @Personal
    public ConversationView get(@PathParam("id") String id) {
        Conversation conversation = conversations.visible(id);
        return ConversationView.of(
                conversation, psap.transcript(conversation.id()), translations.of(conversation.id()));
    }

    @POST
    @Path("{id}/answer")
    public ConversationView answer(@PathParam("id") String id) throws InterruptedException {
        return Conversations.await(
                psap.answer(conversations.visible(id).id(), current.get().name()));
    }

    @POST
    @Path("{id}/close")
    public ConversationView close(@PathParam("id") String id) throws InterruptedException {
        return Conversations.await(psap.close(conversations.visible(id).id()));
    }

    private static <E extends Enum<E>> Set<E> constants(String parameter, String names, E[] all) {
        return Arrays.stream(names.split(",", -1))
                .map(name -> Arrays.stream(all)
                        .filter(constant -> Names.of(constant).equalsIgnoreCase(name.strip()))
                        .findFirst()
                        .orElseThrow(() -> new Problem(
                                400,
                                "The parameter " + parameter + " takes "
                                        + listed(Stream.of(all).map(Names::of).toList(), " and ") + ".")))
                .collect(Collectors.toSet());
    }

    private static void oneOf(String parameter, String value, String... allowed) {
        if (!List.of(allowed).contains(value)) {
            throw new Problem(400, "The parameter " + parameter + " must be " + listed(List.of(allowed), " or ") + ".");
        }
    }

    private static String listed(List<String> words, String beforeLast) {
        return String.join(", ", words.subList(0, words.size() - 1)) + beforeLast + words.get(words.size() - 1);
    }

    private static int limit(String text) {
        int limit = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (limit < 1 || limit > MAX_LISTED) {
            throw new Problem(400, "The parameter limit must be a number from 1 to " + MAX_LISTED + ".");
        }
        return limit;
    }
}
