package org.beacon112.web.esrp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.beacon112.ejb.esrp.policy.JsonText.PROVIDER;

import jakarta.inject.Inject;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beacon112.ejb.esrp.policy.Finding;
import org.beacon112.ejb.esrp.policy.JsonField;
import org.beacon112.ejb.esrp.policy.JsonText;
import org.beacon112.ejb.esrp.policy.Notice;
import org.beacon112.ejb.esrp.policy.Notifier;
import org.beacon112.ejb.esrp.policy.Policies;
import org.beacon112.ejb.esrp.policy.Policies.Use;
import org.beacon112.ejb.esrp.policy.Policy;
import org.beacon112.ejb.esrp.policy.PolicyException;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Names;
import org.beacon112.web.Problem;
import org.beacon112.web.Unaudited;

/** The routing policy and its versions. */
@Path("/api/v1/policy")
@Allowed(Role.ADMIN)
@Produces(MediaType.APPLICATION_JSON)
public class PolicyResource {
    private static final List<String> OPTIONS = List.of("dryRun", "draft", "note");
    private static final int MAX_NOTE = 200;

    public record DeliveryView(Notice notice, String recipient, String result) {}

    @Inject
    private Policies policies;

    @Inject
    private Notifier notifier;

    @Inject
    private CurrentUser user;

    @GET
    @Allowed({Role.GIS_EDITOR, Role.AUDITOR})
    public byte[] live() {
        return version(policies.live().version());
    }

    @PUT
    public Response submit(@Context UriInfo uri, InputStream file) throws IOException {
        MultivaluedMap<String, String> query = uri.getQueryParameters();
        // A misspelt dryRun that is ignored would put the policy live.
        for (String name : query.keySet()) {
            if (!OPTIONS.contains(name)) {
                throw new Problem(
                        400,
                        "The option " + JsonField.quote(name) + " is not one of " + String.join(", ", OPTIONS) + ".");
            }
        }
        String note = requireNonNullElse(query.getFirst("note"), "").replaceAll("\\p{Cc}", " ");
        if (note.length() > MAX_NOTE) {
            throw new Problem(400, "The note is longer than " + MAX_NOTE + " characters.");
        }
        Use use = flag(query, "dryRun") ? Use.DRY_RUN : flag(query, "draft") ? Use.DRAFT : Use.LIVE;
        JsonText.Document document = JsonText.read(file);
        Policies.Outcome outcome =
                policies.submit(document, use, note, user.get().name());
        JsonObjectBuilder answer = answer(outcome, use);
        if (use == Use.DRY_RUN) {
            answer.add("policy", JsonText.parse(document.text()).value());
        }
        return ok(answer);
    }

    /** For an editor, which asks as the user types: whatever is wrong with the document is a finding. */
    @POST
    @Path("check")
    @Unaudited("It stores nothing")
    public Response check(InputStream file) throws IOException {
        JsonArrayBuilder findings;
        try {
            findings = findings(policies.submit(
                    JsonText.read(file), Use.DRY_RUN, "", user.get().name()));
        } catch (PolicyException e) {
            if (e.reason() != PolicyException.Reason.MALFORMED) {
                throw e;
            }
            findings = PROVIDER.createArrayBuilder().add(finding("malformed", true, String.valueOf(e.getMessage())));
        }
        return ok(PROVIDER.createObjectBuilder().add("findings", findings));
    }

    @DELETE
    public void remove() {
        policies.activate(0, user.get().name());
    }

    @GET
    @Path("schema")
    @Allowed(anyone = true)
    @Produces({"application/schema+json", MediaType.APPLICATION_JSON})
    public InputStream schema() {
        return requireNonNull(Policy.class.getResourceAsStream("policy.schema.json"));
    }

    @GET
    @Path("versions")
    @Allowed({Role.GIS_EDITOR, Role.AUDITOR})
    public Policies.History history() {
        return policies.history();
    }

    @GET
    @Path("versions/{version}")
    @Allowed({Role.GIS_EDITOR, Role.AUDITOR})
    public byte[] version(@PathParam("version") int version) {
        return policies.document(version).getBytes(UTF_8);
    }

    @POST
    @Path("versions/{version}/activate")
    public Response activate(@PathParam("version") int version) {
        return ok(answer(policies.activate(version, user.get().name()), Use.LIVE));
    }

    @POST
    @Path("rollback")
    public Policies.History rollBack() {
        policies.rollBack(user.get().name());
        return policies.history();
    }

    @GET
    @Path("notifications")
    public List<DeliveryView> notifications() {
        return notifier.recent().stream()
                .map(one -> new DeliveryView(one.notice(), one.recipient(), Names.of(one.result())))
                .toList();
    }

    /** @throws jakarta.ws.rs.WebApplicationException 422 with the findings, if the check refused the policy */
    private static JsonObjectBuilder answer(Policies.Outcome outcome, Use use) {
        JsonArrayBuilder findings = findings(outcome);
        if (outcome.isRefused()) {
            String errors = outcome.findings().stream()
                    .filter(Finding::isError)
                    .map(Finding::message)
                    .collect(Collectors.joining("\n"));
            throw new Problem(
                    422,
                    "The policy is refused, and nothing was changed.\n" + errors,
                    Map.of("findings", findings.build()));
        }
        JsonObjectBuilder answer =
                PROVIDER.createObjectBuilder().add("state", Names.of(use)).add("findings", findings);
        return use == Use.DRY_RUN ? answer : answer.add("version", outcome.version());
    }

    private static JsonArrayBuilder findings(Policies.Outcome outcome) {
        JsonArrayBuilder findings = PROVIDER.createArrayBuilder();
        outcome.findings().forEach(one -> findings.add(finding(Names.of(one.kind()), one.isError(), one.message())));
        return findings;
    }

    private static JsonObjectBuilder finding(String kind, boolean error, String message) {
        return PROVIDER.createObjectBuilder()
                .add("kind", kind)
                .add("severity", error ? "error" : "warning")
                .add("message", message);
    }

    private static Response ok(JsonObjectBuilder answer) {
        return Response.ok(answer.build().toString().getBytes(UTF_8)).build();
    }

    private static boolean flag(MultivaluedMap<String, String> query, String name) {
        List<String> values = query.getOrDefault(name, List.of("false"));
        if (values.size() != 1 || !values.get(0).matches("|true|false")) {
            throw new Problem(400, "The option " + name + " must be given once, as true or false.");
        }
        return !values.get(0).equals("false");
    }
}
