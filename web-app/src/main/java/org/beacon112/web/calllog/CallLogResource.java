package org.beacon112.web.calllog;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import jakarta.json.bind.Jsonb;
import jakarta.json.bind.JsonbBuilder;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.ejb.calllog.CallLog;
import org.beacon112.ejb.calllog.Ladders;
import org.beacon112.ejb.esrp.RoutingLog;
import org.beacon112.persistence.calllog.CallQuery;
import org.beacon112.persistence.calllog.LoggedCall;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.settings.Role;
import org.beacon112.settings.User;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;
import org.beacon112.web.esrp.RoutingResource.DecisionView;
import org.beacon112.web.psap.ConversationView;
import org.beacon112.web.psap.NotesResource;
import org.beacon112.web.psap.WholeConversations;
import org.jspecify.annotations.Nullable;

/** The call log: its search, its exports, and all that is known of one call. */
@Path("/api/v1/call-log")
@Allowed({Role.SUPERVISOR, Role.AUDITOR})
public class CallLogResource {
    private static final int USUAL_PAGE = 50;
    private static final int MAX_PAGE = 500;
    private static final int MAX_EXPORT = 100_000;
    private static final int EXPORT_PAGE = 1_000;
    private static final int MAX_STAYS = 20;
    private static final Pattern KEY = Pattern.compile("(\\d{1,14})_(.{36})");
    private static final List<String> FILTERS =
            List.of("since", "until", "caller", "callId", "psap", "service", "step", "outcome", "test", "limit");
    private static final Jsonb JSONB = JsonbBuilder.create();

    /** @param next for the parameter {@code after}; absent on the last page */
    public record PageView(List<CallView> items, @Nullable String next) {}

    /**
     * @param stays the lines with its Call Identifier, oldest first
     * @param conversations of those at a local PSAP, as far as they are kept
     * @param notes by conversation
     */
    public record RecordView(
            CallView call,
            List<CallView> stays,
            List<DecisionView> routing,
            List<ConversationView> conversations,
            Map<String, NotesResource.SheetView> notes,
            Ladders.Diagram ladder) {}

    @Inject
    private CallLog log;

    @Inject
    private RoutingLog decisions;

    @Inject
    private Ladders ladders;

    @Inject
    private WholeConversations conversations;

    @Inject
    private CurrentUser current;

    @GET
    @Personal
    @Produces(MediaType.APPLICATION_JSON)
    public PageView search(@Context UriInfo uri) {
        Parameters parameters = parameters(uri, "after");
        int limit = parameters.number("limit", MAX_PAGE).orElse(USUAL_PAGE);
        CallQuery.Key after = parameters
                .parsed("after", "the member next of the page before", CallLogResource::key)
                .orElse(null);
        List<LoggedCall> found = log.page(query(parameters), after, limit + 1);
        LoggedCall last = found.size() > limit ? found.get(limit - 1) : null;
        return new PageView(
                found.stream().limit(limit).map(CallView::of).toList(),
                last == null ? null : last.arrival().at().toEpochMilli() + "_" + last.id());
    }

    @GET
    @Path("export")
    @Personal
    @Produces({"text/csv", MediaType.APPLICATION_JSON})
    public Response export(@Context UriInfo uri) {
        Parameters parameters = parameters(uri, "format");
        String format = parameters.oneOf("format", "csv", "json").orElse("csv");
        Optional<Integer> limit = parameters.number("limit", MAX_EXPORT);
        CallQuery query = query(parameters);
        if (limit.isEmpty() && log.exceeds(query, MAX_EXPORT)) {
            throw new Problem(
                    422,
                    "More than " + MAX_EXPORT + " calls match, which is the most that an export holds."
                            + " Choose a shorter period, or give a limit for the newest.");
        }
        Iterator<CallView> calls = new Pages(log, query, limit.orElse(MAX_EXPORT));
        boolean csv = format.equals("csv");
        StreamingOutput body = csv ? out -> CallExport.csv(calls, out) : out -> CallExport.json(calls, JSONB, out);
        return Response.ok(body, csv ? "text/csv; charset=utf-8" : MediaType.APPLICATION_JSON)
                .header("Content-Disposition", "attachment; filename=\"call-log." + format + "\"")
                .build();
    }

    @GET
    @Path("{id}")
    @Personal
    @Produces(MediaType.APPLICATION_JSON)
    public RecordView get(@PathParam("id") String id) {
        User user = current.get();
        LoggedCall call = Optional.of(id)
                .filter(text -> text.matches("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}"))
                .flatMap(text -> log.find(UUID.fromString(text)))
                .filter(found -> user.serves(found.arrival().psap()))
                .orElseThrow(() -> new Problem(404, "The call log has no such call."));
        String callId = call.arrival().callId();
        current.note(callId);
        List<LoggedCall> stays = Stream.concat(
                        Stream.of(call),
                        log.page(CallQuery.byCallId(callId), null, MAX_STAYS).stream()
                                .filter(stay -> !stay.id().equals(call.id())
                                        && user.serves(stay.arrival().psap())))
                .sorted(Comparator.comparing((LoggedCall stay) -> stay.arrival().at())
                        .thenComparing(stay -> requireNonNullElse(stay.fate().endedAt(), Instant.MAX)))
                .toList();
        Map<String, NotesResource.SheetView> notes = new HashMap<>();
        stays.forEach(stay -> conversations
                .notes(stay.id())
                .ifPresent(sheet -> notes.put(stay.id().toString(), sheet)));
        return new RecordView(
                CallView.of(call),
                stays.stream().map(CallView::of).toList(),
                decisions.byCallId(callId).stream().map(DecisionView::of).toList(),
                stays.stream()
                        .flatMap(stay -> conversations.find(stay.id()).stream())
                        .toList(),
                notes,
                ladders.of(callId));
    }

    private static Parameters parameters(UriInfo uri, String further) {
        return new Parameters(
                uri, Stream.concat(FILTERS.stream(), Stream.of(further)).toList());
    }

    private CallQuery query(Parameters parameters) {
        String callId = parameters.text("callId").orElse(null);
        String test = parameters.oneOf("test", "false", "true", "any").orElse(callId == null ? "false" : "any");
        Instant since = parameters.time("since").orElse(null);
        Instant until = parameters.time("until").orElse(null);
        if (since != null && until != null && !since.isBefore(until)) {
            throw Parameters.wrong("until", "later than since");
        }
        return new CallQuery(
                since,
                until,
                parameters.text("caller").orElse(null),
                callId,
                parameters.psap(current.get()),
                parameters
                        .text("service")
                        .map(urn -> urn.toLowerCase(Locale.ROOT))
                        .orElse(null),
                parameters.constant("step", RoutingStep.class).orElse(null),
                parameters.constant("outcome", LoggedCall.Outcome.class).orElse(null),
                test.equals("any") ? null : Boolean.valueOf(test));
    }

    private static CallQuery.Key key(String text) {
        Matcher key = KEY.matcher(text);
        if (!key.matches()) {
            throw new IllegalArgumentException();
        }
        return new CallQuery.Key(Instant.ofEpochMilli(Long.parseLong(key.group(1))), UUID.fromString(key.group(2)));
    }

    /** Holds one page at a time, and no transaction between them. The first is read at once, so that a failure has a status. */
    private static final class Pages implements Iterator<CallView> {
        private final CallLog log;
        private final CallQuery query;
        private List<LoggedCall> page;
        private int index;
        private int left;

        Pages(CallLog log, CallQuery query, int limit) {
            this.log = log;
            this.query = query;
            left = limit;
            page = log.page(query, null, EXPORT_PAGE);
        }

        @Override
        public boolean hasNext() {
            if (left > 0 && index == EXPORT_PAGE) {
                page = log.page(query, CallQuery.Key.of(page.get(index - 1)), EXPORT_PAGE);
                index = 0;
            }
            return left > 0 && index < page.size();
        }

        @Override
        public CallView next() {
            left--;
            return CallView.of(page.get(index++));
        }
    }
}
