package org.beacon112.ejb.esrp.policy;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beacon112.ejb.events.States;
import org.beacon112.protocol.event.ElementState;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.event.SecurityPosture;
import org.beacon112.protocol.event.ServiceState;

/** The states that are known now, as rules name them. */
@ApplicationScoped
public class LiveStates {
    @Inject
    private States states;

    /** For one decision: a queue's state and length are of the same moment. Not thread-safe. */
    public Function<Probe, String> reader() {
        Map<String, Optional<QueueState>> queues = new HashMap<>();
        Function<String, Optional<QueueState>> queue = of -> queues.computeIfAbsent(of, states::queue);
        return probe -> {
            StateKind kind = probe.kind();
            Optional<String> value =
                    switch (kind) {
                        case QUEUE_STATE ->
                            queue.apply(probe.of()).map(QueueState::state).map(kind::valueFor);
                        case QUEUE_LENGTH ->
                            queue.apply(probe.of()).map(QueueState::queueLength).map(String::valueOf);
                        case ELEMENT_STATE ->
                            states.element(probe.of()).map(ElementState::state).map(kind::valueFor);
                        case SERVICE_STATE ->
                            states.service(probe.of()).map(ServiceState::state).map(kind::valueFor);
                        case SECURITY_POSTURE ->
                            states.security(probe.of())
                                    .map(SecurityPosture::posture)
                                    .map(kind::valueFor);
                    };
            return value.orElse(StateKind.UNKNOWN);
        };
    }

    /** Subscribes to these, and no longer to others. */
    void watch(Set<Probe> probes) {
        for (EventPackage events : EventPackage.values()) {
            states.watch(
                    "policy",
                    events,
                    probes.stream()
                            .filter(probe -> source(probe.kind()) == events)
                            .map(Probe::of)
                            .collect(Collectors.toSet()));
        }
    }

    private static EventPackage source(StateKind kind) {
        return switch (kind) {
            case QUEUE_STATE, QUEUE_LENGTH -> EventPackage.QUEUE_STATE;
            case ELEMENT_STATE -> EventPackage.ELEMENT_STATE;
            case SERVICE_STATE -> EventPackage.SERVICE_STATE;
            case SECURITY_POSTURE -> EventPackage.SECURITY_POSTURE;
        };
    }
}
