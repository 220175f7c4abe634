package org.beacon112.web.stir;

import static java.util.concurrent.CompletableFuture.completedFuture;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.stir.Stir;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.stir.ServiceException;
import org.beacon112.protocol.stir.ServiceException.Kind;
import org.beacon112.protocol.stir.StirApi;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.Authentication;
import org.beacon112.web.Unaudited;

/** Signing and verification (TS 103 479, 6.2.3). Its errors have the clause's form, so it checks the headers itself. */
@Path("/stir/v1/{service: signing|verification}")
@Allowed(Role.PSAP)
@Unaudited("Signing and verifying change nothing.")
public class StirResource {
    private static final Logger LOG = Logger.getLogger(StirResource.class.getName());
    private static final String JSON = "application/json";

    @Inject
    private Stir stir;

    @POST
    public CompletionStage<Response> post(
            @PathParam("service") String service, @Context HttpHeaders headers, InputStream content)
            throws IOException {
        try {
            requireJson(Authentication.headers(headers.getRequestHeaders()));
            byte[] body = content.readNBytes(StirApi.MAX_BYTES + 1);
            return service.equals("signing") ? completedFuture(sign(body)) : verify(body);
        } catch (ServiceException e) {
            return completedFuture(error(e).build());
        } catch (RuntimeException e) {
            return completedFuture(failed(e));
        }
    }

    @GET
    public Response get() {
        return error(new ServiceException(Kind.METHOD_NOT_ALLOWED, "Only POST is allowed."))
                .allow("POST")
                .build();
    }

    @PUT
    public Response put() {
        return get();
    }

    @PATCH
    public Response patch() {
        return get();
    }

    @DELETE
    public Response delete() {
        return get();
    }

    private Response sign(byte[] body) throws ServiceException {
        StirApi.SigningRequest request = StirApi.readSigningRequest(body);
        return Response.ok(request.form().signingResponse(stir.sign(request.passport())), JSON)
                .build();
    }

    private CompletionStage<Response> verify(byte[] body) throws ServiceException {
        StirApi.VerificationRequest request = StirApi.readVerificationRequest(body);
        return stir.verify(request.identity(), request.call())
                .thenApply(result -> Response.ok(request.form().verificationResponse(result), JSON)
                        .build())
                .exceptionally(StirResource::failed);
    }

    private static void requireJson(Headers headers) throws ServiceException {
        List<String> accepted = types(headers, "Accept");
        if (!accepted.isEmpty() && Collections.disjoint(accepted, Set.of(JSON, "application/*", "*/*"))) {
            throw new ServiceException(Kind.NOT_ACCEPTABLE, "Accept must allow " + JSON + ".");
        }
        if (headers.first("Content-Length").isEmpty()) {
            throw new ServiceException(Kind.NO_LENGTH, "Content-Length is missing.");
        }
        if (!types(headers, "Content-Type").equals(List.of(JSON))) {
            throw new ServiceException(Kind.UNSUPPORTED_TYPE, "Content-Type must be " + JSON + ".");
        }
    }

    private static List<String> types(Headers headers, String name) {
        return HeaderValue.list(headers.values(name)).stream()
                .map(type -> type.value().toLowerCase(Locale.ROOT))
                .toList();
    }

    private static Response failed(Throwable failure) {
        LOG.warning("A STIR request failed: " + Failures.kind(failure));
        return error(new ServiceException(Kind.INTERNAL, "The server failed or is too busy; its log has the cause."))
                .build();
    }

    private static Response.ResponseBuilder error(ServiceException error) {
        return Response.status(error.kind().status()).type(JSON).entity(StirApi.requestError(error));
    }
}
