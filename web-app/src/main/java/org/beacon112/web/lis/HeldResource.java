package org.beacon112.web.lis;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.CompletionStage;
import org.beacon112.ejb.lis.HeldServer;
import org.beacon112.ejb.lis.Reader;
import org.beacon112.protocol.held.HeldReader;
import org.beacon112.protocol.held.HeldWriter;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Role;
import org.beacon112.settings.Settings;
import org.beacon112.web.Allowed;
import org.beacon112.web.Authentication;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Unaudited;

/** HELD over HTTP (RFC 5985, 8). Errors travel in a 200: clients ignore the body of any other status. */
@Path("/")
@RequestScoped
@Unaudited("The LIS keeps who stored a location, and its own log of reads.")
public class HeldResource {
    private static final DateTimeFormatter HTTP_DATE = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

    @Inject
    private HeldServer server;

    @Inject
    private Settings settings;

    @Inject
    private CurrentUser user;

    @Context
    private HttpHeaders headers;

    @Context
    private SecurityContext security;

    @POST
    @Path("locationUpdate")
    @Allowed(Role.PROVIDER)
    public CompletionStage<Response> push(InputStream body) throws IOException {
        return respond(server.push(read(body), client()), settings.get(LisKeys.URI_LIFETIME));
    }

    @POST
    @Path("location")
    @Allowed(Role.PSAP)
    public CompletionStage<Response> query(InputStream body) throws IOException {
        return respond(server.query(read(body), client()), settings.get(LisKeys.URI_LIFETIME));
    }

    @POST
    @Path("location/{reference}")
    @Allowed(Role.PSAP)
    public CompletionStage<Response> dereference(@PathParam("reference") String reference, InputStream body)
            throws IOException {
        return respond(server.dereference(reference, read(body), false, client()), settings.get(LisKeys.URI_LIFETIME));
    }

    /** Its answer expires at once, since a client's cache would keep it and miss the next update. */
    @GET
    @Path("location/{reference}")
    @Allowed(Role.PSAP)
    public CompletionStage<Response> get(@PathParam("reference") String reference) {
        boolean bare = quality(PidfLo.MEDIA_TYPE) > quality(HeldWriter.MEDIA_TYPE);
        return respond(server.dereference(reference, null, bare, client()), Duration.ZERO);
    }

    private HeldServer.Client client() {
        return new HeldServer.Client(
                new Reader(
                        user.get().name(),
                        CorrelationIds.passable(headers.getHeaderString(CorrelationIds.HEADER))
                                .orElse(null),
                        CorrelationIds.passable(headers.getHeaderString("Via")).orElse("")),
                security.isSecure());
    }

    private double quality(String type) {
        return HeaderValue.list(
                        Authentication.headers(headers.getRequestHeaders()).values("Accept"))
                .stream()
                .filter(accepted -> accepted.value().equalsIgnoreCase(type))
                .mapToDouble(accepted -> accepted.parameter("q")
                        .filter(q -> q.matches("[01](?:\\.\\d*)?"))
                        .map(Double::valueOf)
                        .orElse(1.0))
                .max()
                .orElse(0);
    }

    private static byte[] read(InputStream body) throws IOException {
        return body.readNBytes(HeldReader.MAX_BYTES + 1);
    }

    /** With the cache headers of NG112-CH, 7.5 and 7.6. */
    private static CompletionStage<Response> respond(CompletionStage<HeldServer.Answer> pending, Duration lifetime) {
        return pending.thenApply(answer -> Response.ok(answer.body(), answer.contentType())
                .header("Cache-Control", "private")
                .header("Expires", HTTP_DATE.format(Instant.now().plus(answer.located() ? lifetime : Duration.ZERO)))
                .build());
    }
}
