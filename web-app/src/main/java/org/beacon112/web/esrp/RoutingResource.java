package org.beacon112.web.esrp;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import jakarta.json.JsonObject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.beacon112.ejb.ecrf.imports.ImportException;
import org.beacon112.ejb.esrp.Account;
import org.beacon112.ejb.esrp.CallJson;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.Grounds;
import org.beacon112.ejb.esrp.Rehearsals;
import org.beacon112.ejb.esrp.Replay;
import org.beacon112.ejb.esrp.RoutingLog;
import org.beacon112.ejb.esrp.policy.Facts;
import org.beacon112.ejb.esrp.policy.JsonText;
import org.beacon112.persistence.esrp.RoutingRecord;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.Names;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;
import org.beacon112.web.Unaudited;
import org.jspecify.annotations.Nullable;

/** Why a call went where it did, and where one would go. */
@Path("/api/v1/routing")
@Allowed(Role.ADMIN)
@Produces("application/json")
public class RoutingResource {
    /**
     * @param destination where it was sent; for a refusal, the queue whose rule refused it
     * @param policy null where none was run: for the last resort, and in rows from before policy routing
     */
    public record DecisionView(
            Instant at,
            String method,
            String service,
            @Nullable Position position,
            String step,
            @Nullable String boundary,
            String destination,
            String explanation,
            @Nullable PolicyView policy) {
        public DecisionView(
                Instant at,
                String method,
                String service,
                @Nullable Position position,
                String step,
                @Nullable String boundary,
                String destination,
                String explanation) {
            this(at, method, service, position, step, boundary, destination, explanation, null);
        }

        public static DecisionView of(RoutingRecord routing) {
            return new DecisionView(
                    routing.at(),
                    routing.method(),
                    routing.service(),
                    routing.position(),
                    Names.of(routing.step()),
                    routing.boundary(),
                    routing.destination(),
                    routing.explanation(),
                    Account.of(routing).map(PolicyView::of).orElse(null));
        }
    }

    /** @param call as an imagined call is described */
    public record PolicyView(
            int version,
            String normalNextHop,
            String queue,
            boolean busy,
            List<Decision.Diversion> diversions,
            List<StepView> steps,
            JsonObject call) {
        static PolicyView of(Account account) {
            Grounds grounds = account.grounds();
            return new PolicyView(
                    grounds.policyVersion(),
                    account.normalNextHop(),
                    grounds.queue(),
                    account.busy(),
                    account.diversions(),
                    grounds.steps().stream()
                            .map(step -> new StepView(Names.of(step.stage()), step.text()))
                            .toList(),
                    CallJson.write(grounds));
        }
    }

    public record StepView(String stage, String text) {}

    @Inject
    private RoutingLog log;

    @Inject
    private Rehearsals rehearsals;

    @GET
    @Personal
    @Allowed(Role.AUDITOR)
    public List<DecisionView> byCallId(@QueryParam("callId") @Nullable String callId) {
        if (callId == null) {
            throw new Problem(400, "The parameter callId is missing.");
        }
        return log.byCallId(callId).stream().map(DecisionView::of).toList();
    }

    @POST
    @Path("explain")
    @Allowed(Role.GIS_EDITOR)
    @Unaudited("The call is imagined, and nothing is stored")
    public DecisionView explain(InputStream question) throws IOException, ImportException {
        Decision decision =
                rehearsals.explain(JsonText.parse(JsonText.read(question).text()));
        Account account = Account.of(decision).orElseThrow();
        Facts facts = account.grounds().facts();
        return new DecisionView(
                facts.at(),
                facts.method(),
                requireNonNullElse(facts.service(), ServiceUrn.SOS).value(),
                Optional.ofNullable(decision.location())
                        .map(Location::shape)
                        .map(Shape::centre)
                        .orElse(null),
                Names.of(decision.step()),
                decision.boundary(),
                decision.destination(),
                decision.explanation(),
                PolicyView.of(account));
    }

    @POST
    @Path("replay")
    @Personal
    public Replay replay(InputStream question) throws IOException, ImportException {
        return rehearsals.replay(JsonText.parse(JsonText.read(question).text()));
    }
}
