package org.beacon112.ejb.events;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.beacon112.ejb.esrp.queue.Queues;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.protocol.event.ElementState;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.event.SecurityPosture;
import org.beacon112.protocol.event.Service;
import org.beacon112.protocol.event.ServiceState;
import org.beacon112.protocol.sip.SipAddress;

/**
 * The states that routing may consider (TS 103 479, 6.3), from memory and without blocking. A destination is a local
 * queue's id, {@link #NODE} or a SIP URI. An empty result means unknown.
 */
@ApplicationScoped
public class States {
    /** This node as a destination. */
    public static final String NODE = "";

    @Inject
    private Queues queues;

    @Inject
    private LocalPsaps localPsaps;

    @Inject
    private OwnStates own;

    @Inject
    private Subscriber subscriber;

    /** What the keep-alives or a local queue know comes before what was notified. */
    public Optional<QueueState> queue(String destination) {
        return queues.state(destination).or(() -> reportedQueue(destination));
    }

    public Optional<QueueState> reportedQueue(String uri) {
        return notified(uri, EventPackage.QUEUE_STATE, QueueState.class);
    }

    public Optional<ElementState> element(String destination) {
        return local(destination)
                .map(queue -> own.element())
                .or(() -> notified(destination, EventPackage.ELEMENT_STATE, ElementState.class))
                .or(() -> unreachable(destination, EventPackage.ELEMENT_STATE)
                        .map(cause -> new ElementState(destination, ElementState.State.UNREACHABLE, cause)));
    }

    public Optional<ServiceState> service(String destination) {
        return local(destination)
                .map(own::service)
                .or(() -> notified(destination, EventPackage.SERVICE_STATE, ServiceState.class))
                .or(() -> unreachable(destination, EventPackage.SERVICE_STATE)
                        .map(cause ->
                                new ServiceState(new Service(destination, ""), ServiceState.State.UNREACHABLE, cause)));
    }

    public Optional<SecurityPosture> security(String destination) {
        return local(destination)
                .map(own::security)
                .or(() -> notified(destination, EventPackage.SECURITY_POSTURE, SecurityPosture.class));
    }

    /** Replaces the destinations whose state of that kind the owner needs. Only outside ones are subscribed to. */
    public void watch(String owner, EventPackage kind, Set<String> destinations) {
        subscriber.watch(
                owner,
                kind,
                destinations.stream()
                        .filter(uri -> SipAddress.parse(uri)
                                .filter(address -> !address.host().isEmpty())
                                .isPresent())
                        .filter(uri -> !localPsaps.isOwn(uri))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    /** A queue's id, or {@link #NODE}. */
    private Optional<String> local(String destination) {
        return destination.equals(NODE) || queues.ids().contains(destination)
                ? Optional.of(destination)
                : Optional.of(destination)
                        .filter(localPsaps::isOwn)
                        .map(uri -> queues.id(uri).orElse(NODE));
    }

    private <T> Optional<T> notified(String uri, EventPackage kind, Class<T> type) {
        return subscriber.heard().get(new Subscriber.Topic(uri, kind)) instanceof Heard.Notified notified
                ? Optional.ofNullable(notified.body()).map(type::cast)
                : Optional.empty();
    }

    private Optional<String> unreachable(String uri, EventPackage kind) {
        return subscriber.heard().get(new Subscriber.Topic(uri, kind)) instanceof Heard.Unreachable unreachable
                ? Optional.of(unreachable.cause())
                : Optional.empty();
    }
}
