package org.beacon112.web.lis;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletionStage;
import org.beacon112.ejb.fetch.FetchException;
import org.beacon112.ejb.lis.AmlEndpoint;
import org.beacon112.protocol.aml.AmlException;
import org.beacon112.protocol.held.Identities;
import org.beacon112.protocol.held.Identity;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.Bodies;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Problem;
import org.beacon112.web.Unaudited;
import org.jspecify.annotations.Nullable;

/** Takes Advanced Mobile Location from handsets and SMS gateways. */
@Path("/aml")
@Allowed(Role.PROVIDER)
@Unaudited("The LIS keeps who stored a location.")
public class AmlResource {
    @Inject
    private Identities identities;

    @Inject
    private AmlEndpoint endpoint;

    @Inject
    private CurrentUser user;

    @POST
    public CompletionStage<Response> form(InputStream body) throws IOException {
        return respond(endpoint.form(read(body), user.get().name()));
    }

    /** The bytes tell a data SMS from text, whatever the Content-Type. */
    @POST
    @Path("sms")
    public CompletionStage<Response> sms(@QueryParam("from") @Nullable String from, InputStream body)
            throws IOException {
        Identity sender = identities
                .ofParameter(requireNonNullElse(from, ""))
                .orElseThrow(() -> new Problem(400, "The parameter from must be the sender's telephone number."));
        try {
            return respond(endpoint.sms(sender, read(body), user.get().name()));
        } catch (AmlException e) {
            throw new Problem(400, "Nothing was stored: " + e.getMessage() + ".");
        }
    }

    private static byte[] read(InputStream body) throws IOException {
        return Bodies.read(body, AmlEndpoint.MAX_BYTES, "The body is larger than " + AmlEndpoint.MAX_BYTES + " bytes.");
    }

    private static CompletionStage<Response> respond(CompletionStage<AmlEndpoint.Outcome> pending) {
        return pending.handle((outcome, failure) -> failure == null
                ? Response.ok(outcome, "application/json").build()
                : Problem.response(
                                503,
                                "Send it again: "
                                        + FetchException.unwrap(failure).getMessage() + ".")
                        .build());
    }
}
