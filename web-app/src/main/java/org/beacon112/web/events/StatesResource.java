package org.beacon112.web.events;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.queue.Queues;
import org.beacon112.ejb.events.Heard;
import org.beacon112.ejb.events.Notifier;
import org.beacon112.ejb.events.OutsideQueues;
import org.beacon112.ejb.events.OwnStates;
import org.beacon112.ejb.events.States;
import org.beacon112.ejb.events.Subscriber;
import org.beacon112.protocol.event.ElementState;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.SecurityPosture;
import org.beacon112.protocol.event.ServiceState;
import org.beacon112.protocol.event.StateNames;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Names;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** The states of TS 103 479, 6.3: this node's, which an admin sets, and those that it has been notified of. */
@Path("/api/v1/states")
@Produces("application/json")
@Allowed(Role.ADMIN)
public class StatesResource {
    private static final int MAX_TEXT = 500;

    public record StatesView(
            StateView element,
            StateView service,
            StateView security,
            List<QueueView> queues,
            List<OutsideView> outside,
            List<SubscriberView> subscribers,
            List<OutsideQueues.Summary> registrations) {}

    public record QueueView(String id, StateView queue, StateView service, StateView security) {}

    /** @param cause why the state is unknown or unreachable */
    public record OutsideView(
            String uri,
            String event,
            StateView value,
            @Nullable String cause) {}

    public record SubscriberView(String event, String resource, String subscriber) {}

    @Inject
    private OwnStates own;

    @Inject
    private Queues queues;

    @Inject
    private Subscriber subscriber;

    @Inject
    private Notifier notifier;

    @Inject
    private OutsideQueues outsideQueues;

    @GET
    public StatesView all() {
        return new StatesView(
                StateView.of(own.element()),
                StateView.of(own.service(States.NODE)),
                StateView.of(own.security(States.NODE)),
                queues.ids().stream()
                        .map(id -> new QueueView(
                                id,
                                StateView.of(queues.state(id).orElseThrow()),
                                StateView.of(own.service(id)),
                                StateView.of(own.security(id))))
                        .toList(),
                subscriber.heard().entrySet().stream()
                        .map(entry -> outside(entry.getKey(), entry.getValue()))
                        .sorted(Comparator.comparing(OutsideView::uri).thenComparing(OutsideView::event))
                        .toList(),
                notifier.subscribers().stream()
                        .map(each -> new SubscriberView(each.kind().token(), each.resource(), each.subscriber()))
                        .toList(),
                outsideQueues.summaries());
    }

    @PUT
    @Path("element")
    public StateView setElement(InputStream body) throws IOException {
        JsonBody json = JsonBody.read(body);
        own.setElement(state(json, "state", ElementState.State.class), reason(json));
        return StateView.of(own.element());
    }

    @PUT
    @Path("service")
    public StateView setService(InputStream body) throws IOException {
        return service(States.NODE, JsonBody.read(body));
    }

    @PUT
    @Path("service/{queue}")
    public StateView setService(@PathParam("queue") String queue, InputStream body) throws IOException {
        return service(known(queue), JsonBody.read(body));
    }

    @DELETE
    @Path("service/{queue}")
    public void unsetService(@PathParam("queue") String queue) {
        own.unset(EventPackage.SERVICE_STATE, known(queue));
    }

    @PUT
    @Path("security")
    public StateView setSecurity(InputStream body) throws IOException {
        return security(States.NODE, JsonBody.read(body));
    }

    @PUT
    @Path("security/{queue}")
    public StateView setSecurity(@PathParam("queue") String queue, InputStream body) throws IOException {
        return security(known(queue), JsonBody.read(body));
    }

    @DELETE
    @Path("security/{queue}")
    public void unsetSecurity(@PathParam("queue") String queue) {
        own.unset(EventPackage.SECURITY_POSTURE, known(queue));
    }

    private StateView service(String queue, JsonBody json) {
        own.setService(queue, state(json, "state", ServiceState.State.class), reason(json));
        return StateView.of(own.service(queue));
    }

    private StateView security(String queue, JsonBody json) {
        own.setSecurity(queue, state(json, "posture", SecurityPosture.Posture.class));
        return StateView.of(own.security(queue));
    }

    private String known(String queue) {
        if (!queues.ids().contains(queue)) {
            throw new Problem(404, "There is no such queue.");
        }
        return queue;
    }

    private static String reason(JsonBody json) {
        return json.optionalText("reason", MAX_TEXT).orElse("");
    }

    /** No one can say of themselves that they are unreachable. */
    private static <E extends Enum<E>> E state(JsonBody json, String name, Class<E> type) {
        List<E> allowed = Stream.of(type.getEnumConstants())
                .filter(state -> !state.name().equals("UNREACHABLE"))
                .toList();
        return StateNames.parse(type, json.text(name, MAX_TEXT))
                .filter(allowed::contains)
                .orElseThrow(() -> new Problem(
                        400,
                        "\"" + name + "\" must be one of "
                                + allowed.stream().map(Names::of).collect(Collectors.joining(", ")) + "."));
    }

    private static OutsideView outside(Subscriber.Topic topic, Heard heard) {
        StateView value = StateView.named("unknown");
        String cause = null;
        if (heard instanceof Heard.Notified notified && notified.body() != null) {
            value = StateView.of(notified.body());
        } else if (heard instanceof Heard.Unreachable unreachable) {
            value = StateView.named("unreachable");
            cause = unreachable.cause();
        } else if (heard instanceof Heard.Unknown unknown) {
            cause = unknown.cause();
        }
        return new OutsideView(topic.uri(), topic.kind().token(), value, cause);
    }
}
