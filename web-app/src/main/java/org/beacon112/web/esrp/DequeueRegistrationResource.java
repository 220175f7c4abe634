package org.beacon112.web.esrp;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.beacon112.ejb.esrp.queue.CallQueue;
import org.beacon112.ejb.esrp.queue.QueueManagement;
import org.beacon112.ejb.esrp.queue.RegistrationException;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Problem;

/** TS 103 479, 6.2.1. */
@Path("/DequeueRegistration/v1/Registrations")
@Produces("application/json")
@Allowed(Role.PSAP)
public class DequeueRegistrationResource {
    private static final int MAX_URI = 2000;

    public record Granted(long expirationTime) {}

    @EJB
    private QueueManagement management;

    @Inject
    private CurrentUser current;

    @PUT
    public Granted register(InputStream body, @Context HttpServletRequest http) throws IOException {
        JsonBody json = JsonBody.read(body);
        String queueUri = json.text("queueUri", MAX_URI);
        String dequeueUri = json.text("dequeueUri", MAX_URI);
        int seconds = json.wholeNumber("expirationTime")
                .filter(time -> time >= 0)
                .orElseThrow(
                        () -> new Problem(400, "\"expirationTime\" must be a whole number of seconds, 0 or more."));
        int preference = json.has("dequeuePreference")
                ? json.wholeNumber("dequeuePreference").orElse(0)
                : 1;
        try {
            CallQueue queue = management.admit(
                    queueUri,
                    InetAddress.getByName(http.getRemoteAddr()),
                    List.of(current.get().name()));
            management.register(queue, dequeueUri, preference, Duration.ofSeconds(seconds));
            return new Granted(seconds);
        } catch (RegistrationException e) {
            throw new Problem(e.code().http(), e.getMessage() + ".");
        }
    }
}
