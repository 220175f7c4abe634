package org.beacon112.web.psap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.ejb.psap.Transfers;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.ChatTransfer;
import org.beacon112.protocol.mime.Part;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.Role;
import org.beacon112.settings.Settings;
import org.beacon112.web.Allowed;
import org.beacon112.web.Bodies;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Problem;

/** The Chat Transfer service, for the PSAPs of other installations (TS 103 698, 6.3). */
@Path("/ChatTransfer/v1")
@Allowed(Role.PSAP)
public class ChatTransferResource {
    private static final int MAX_NEGOTIATION_KB = 64;
    private static final int MAX_EXECUTION_KB = 32 << 10;

    /** An execution is held in memory several times over while it is read. */
    private static final Semaphore READING = new Semaphore(2);

    @EJB
    private Psap psap;

    @Inject
    private Settings settings;

    @Inject
    private CurrentUser current;

    @POST
    @Path("Negotiations")
    public CompletionStage<Response> negotiate(InputStream body, @Context HttpServletRequest http) throws IOException {
        boolean trusted = settings.get(Keys.TRUST_LOOPBACK)
                && Network.literal(http.getRemoteAddr())
                        .filter(InetAddress::isLoopbackAddress)
                        .isPresent();
        try {
            return psap.transfers()
                    .negotiate(
                            ChatTransfer.Negotiation.read(text(body, MAX_NEGOTIATION_KB)),
                            current.get().name(),
                            trusted)
                    .thenApply(ChatTransferResource::response);
        } catch (BadJsonException e) {
            throw new Problem(400, "This is no negotiation request: " + e.getMessage() + ".");
        }
    }

    @POST
    @Path("Executions")
    public CompletionStage<Response> execute(InputStream body) throws IOException, InterruptedException {
        if (!READING.tryAcquire(5, TimeUnit.SECONDS)) {
            throw new Problem(503, "Too many transfers are being read.");
        }
        try {
            return psap.execute(
                            ChatTransfer.Execution.read(text(body, MAX_EXECUTION_KB)),
                            current.get().name())
                    .thenApply(ChatTransferResource::response);
        } catch (BadJsonException e) {
            throw new Problem(400, "This is no execution request: " + e.getMessage() + ".");
        } finally {
            READING.release();
        }
    }

    @GET
    @Path("Data.schema.json")
    @Produces({"application/schema+json", "application/json"})
    @Allowed(anyone = true)
    public InputStream schema() {
        return requireNonNull(Transfers.class.getResourceAsStream("transfer-data.schema.json"));
    }

    private static String text(InputStream body, int maxKilobytes) throws IOException {
        byte[] bytes = Bodies.read(body, maxKilobytes << 10, "The body is larger than " + maxKilobytes + " kB.");
        return Part.of("application/json", bytes).text();
    }

    private static Response response(ChatTransfer.Result result) {
        return Response.status(result.status())
                .type("application/json")
                .entity(result.write().getBytes(UTF_8))
                .build();
    }
}
