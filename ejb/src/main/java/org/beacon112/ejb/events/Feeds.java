package org.beacon112.ejb.events;

import io.micrometer.core.instrument.Counter;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.beacon112.ejb.esrp.queue.Queues;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.protocol.event.ElementState;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.Rates;
import org.beacon112.protocol.event.Subscribe;
import org.beacon112.settings.EventKeys;
import org.beacon112.settings.Settings;

/** Finds the resource that a SUBSCRIBE names. Lives on the timers' thread. */
@ApplicationScoped
class Feeds {
    private static final String STOPPING = "The node is stopping";

    private final Map<String, Set<Runnable>> ofQueue = new HashMap<>();
    private final Set<Runnable> ofOwnStates = new HashSet<>();
    private final Set<AbandonedFeed> ofAbandonedCalls = new HashSet<>();

    @Inject
    private Settings settings;

    @Inject
    private Timers timers;

    @Inject
    private Queues queues;

    @Inject
    private OwnStates own;

    @Inject
    private AbandonedCalls abandoned;

    @Inject
    private PresenceFeeds presence;

    @Inject
    private Metrics metrics;

    private boolean stopping;

    @PostConstruct
    void follow() {
        Counter dropped = metrics.counter(
                "abandoned.calls.dropped",
                "Abandoned calls that a subscriber was not told of, because too many waited");
        queues.onChange(id -> timers.execute(() -> List.copyOf(followers(id)).forEach(Runnable::run)));
        own.onChange(() -> timers.execute(() -> List.copyOf(ofOwnStates).forEach(Runnable::run)));
        abandoned.onReport((destination, call) -> timers.execute(() -> {
            for (AbandonedFeed feed : List.copyOf(ofAbandonedCalls)) {
                if (!feed.offer(queues.id(destination).orElse(destination), call)) {
                    dropped.increment();
                }
            }
        }));
    }

    /** For the five packages, a URI that names no queue stands for the node. */
    Feed of(Subscribe request, NotifierLink.Peer peer) throws EventException {
        String queue = queues.named(request.target())
                .or(() -> queues.named(request.to()))
                .orElse(States.NODE);
        return switch (request.kind()) {
            case QUEUE_STATE -> {
                if (queue.equals(States.NODE)) {
                    throw new EventException(488, "This node manages no such queue");
                }
                yield new StateFeed(() -> queues.lastState(queue), followers(queue));
            }
            case ABANDONED_CALL -> new AbandonedFeed(queue, ofAbandonedCalls);
            case SECURITY_POSTURE -> new StateFeed(() -> own.security(queue), ofOwnStates);
            case ELEMENT_STATE -> new StateFeed(this::element, ofOwnStates);
            case SERVICE_STATE -> new StateFeed(() -> own.service(queue), ofOwnStates);
            case PRESENCE -> presence.of(request, peer);
        };
    }

    /** TS 103 479, 6.3.1.2 and 6.3.2.2. */
    Pace pace(EventPackage kind) {
        Duration abandonedGap = Duration.ofSeconds(1).dividedBy(settings.get(EventKeys.ABANDONED_RATE));
        return switch (kind) {
            case QUEUE_STATE -> new Pace(new Rates(Duration.ofSeconds(1), Duration.ofMinutes(1), null), Duration.ZERO);
            case ABANDONED_CALL -> new Pace(Rates.NONE, abandonedGap);
            default -> new Pace(Rates.NONE, Duration.ZERO);
        };
    }

    void stop() {
        stopping = true;
    }

    private ElementState element() {
        ElementState set = own.element();
        return stopping && set.state() == ElementState.State.NORMAL
                ? new ElementState(set.elementId(), ElementState.State.GOING_DOWN, STOPPING)
                : set;
    }

    private Set<Runnable> followers(String queue) {
        return ofQueue.computeIfAbsent(queue, id -> new HashSet<>());
    }
}
