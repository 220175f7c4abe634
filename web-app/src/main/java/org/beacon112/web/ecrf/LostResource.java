package org.beacon112.web.ecrf;

import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletionStage;
import org.beacon112.ejb.ecrf.LostServer;
import org.beacon112.ejb.ecrf.Querier;
import org.beacon112.protocol.lost.LostWriter;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.Authentication;

/** LoST over HTTP (RFC 5222, 14). LoST errors travel in a 200: clients ignore the body of any other status. */
@Path("/lost")
@Allowed(anyone = true)
public class LostResource {
    public static final String CACHE_CONTROL = "no-cache, no-store";

    @Inject
    private LostServer server;

    @Inject
    private Authentication authentication;

    @POST
    public CompletionStage<Response> query(InputStream body, @Context HttpHeaders headers) throws IOException {
        Querier querier = querier(authentication, Authentication.headers(headers.getRequestHeaders()));
        return server.answer(body.readNBytes(querier.maxBytes() + 1), querier)
                .thenApply(answer -> Response.ok(answer, LostWriter.MEDIA_TYPE)
                        .header("Cache-Control", CACHE_CONTROL)
                        .build());
    }

    /** By HTTP Basic or a certificate. A wrong password does not cost an emergency its answer. */
    public static Querier querier(Authentication authentication, Headers headers) {
        boolean inner = authentication
                .machine(headers)
                .filter(user -> user.is(Role.PSAP))
                .isPresent();
        return inner ? Querier.INNER : Querier.PUBLIC;
    }
}
