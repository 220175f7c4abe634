package org.beacon112.web.esrp;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beacon112.ejb.esrp.queue.CallQueue;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.ejb.esrp.queue.QueueManagement;
import org.beacon112.ejb.esrp.queue.Queues;
import org.beacon112.persistence.queue.DequeueRegistration;
import org.beacon112.persistence.queue.QueueMode;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Names;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** The queues and next hops, for the operator. */
@Path("/api/v1")
@Produces("application/json")
@Allowed(Role.SUPERVISOR)
public class QueuesResource {
    public record QueueView(
            String id,
            String uri,
            String mode,
            String state,
            int length,
            int maxLength,
            List<DequeuerView> dequeuers) {}

    /** @param expiresAt absent for the queue's own desk and its members */
    public record DequeuerView(
            String destination, int preference, @Nullable Instant expiresAt) {}

    public record NextHopView(String uri, String health, Instant since) {}

    @Inject
    private Queues queues;

    @Inject
    private NextHops nextHops;

    @Inject
    private CurrentUser current;

    @EJB
    private QueueManagement management;

    @GET
    @Path("queues")
    public List<QueueView> list() {
        return queues.all().stream().map(QueuesResource::view).toList();
    }

    @GET
    @Path("queues/{id}")
    public QueueView get(@PathParam("id") String id) {
        return view(queue(id));
    }

    @PUT
    @Path("queues/{id}")
    public QueueView setMode(@PathParam("id") String id, InputStream body) throws IOException {
        CallQueue queue = queue(id);
        if (!current.get().serves(id)) {
            throw new Problem(403, "The user " + current.get().name() + " supervises another PSAP.");
        }
        String mode = JsonBody.read(body).text("mode", 100);
        management.setMode(
                queue,
                Arrays.stream(QueueMode.values())
                        .filter(known -> known.name().equalsIgnoreCase(mode))
                        .findFirst()
                        .orElseThrow(() -> new Problem(400, "\"mode\" must be enabled, standby or disabled.")));
        current.note("mode: " + Names.of(queue.mode()));
        return view(queue);
    }

    @GET
    @Path("next-hops")
    public List<NextHopView> nextHops() {
        return nextHops.all().stream()
                .map(hop -> new NextHopView(hop.uri(), Names.of(hop.health()), hop.since()))
                .toList();
    }

    private CallQueue queue(String id) {
        return queues.find(id).orElseThrow(() -> new Problem(404, "There is no such queue."));
    }

    private static QueueView view(CallQueue queue) {
        QueueState state = queue.state();
        Map<String, Instant> expiry = queue.registrations().stream()
                .collect(Collectors.toMap(DequeueRegistration::uri, DequeueRegistration::expiresAt));
        return new QueueView(
                queue.id(),
                state.queueUri(),
                Names.of(queue.mode()),
                Names.of(state.state()),
                state.queueLength(),
                state.queueMaxLength(),
                queue.dequeuers().entrySet().stream()
                        .map(dequeuer ->
                                new DequeuerView(dequeuer.getKey(), dequeuer.getValue(), expiry.get(dequeuer.getKey())))
                        .toList());
    }
}
