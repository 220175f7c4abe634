package org.beacon112.ejb.esrp.queue;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.beacon112.ejb.desk.Staffing;
import org.beacon112.ejb.directory.Directory;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.events.States;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.OwnUrls;
import org.beacon112.ejb.psap.LocalPsap;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.queue.DequeueRegistration;
import org.beacon112.persistence.queue.QueueMode;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.event.QueueState.State;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.Keys;
import org.beacon112.settings.QueueKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The queues that this ESRP manages: one for each local PSAP, and the declared ones. No method blocks. */
@ApplicationScoped
public class Queues {
    private static final Logger LOG = Logger.getLogger(Queues.class.getName());
    private static final long TICK_MILLIS = 100;

    private final Set<String> measured = new HashSet<>();
    private final Map<String, QueueState> announced = new HashMap<>();
    private final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();

    @Inject
    private Settings settings;

    @Inject
    private LocalPsaps localPsaps;

    @Inject
    private NextHops nextHops;

    @Inject
    private States reports;

    @Inject
    private Staffing staffing;

    @Inject
    private Metrics metrics;

    @EJB
    private Psap psap;

    @Resource
    private ManagedScheduledExecutorService timers;

    private volatile Map<String, CallQueue> byId = Map.of();
    private Set<String> registered = Set.of();
    private @Nullable ScheduledFuture<?> ticking;

    @PostConstruct
    void declare() {
        reshape();
    }

    void follow(@Observes Directory.Changed changed) {
        reshape();
    }

    private synchronized void reshape() {
        Map<String, CallQueue> next = new LinkedHashMap<>();
        for (LocalPsap desk : localPsaps.all()) {
            if (measured.add("desk " + desk.id())) {
                metrics.gauge(
                        "conversations.waiting",
                        "Conversations in the queue",
                        () -> psap.waiting(desk.id()),
                        "psap",
                        desk.id());
            }
            add(
                    next,
                    new CallQueue.Shape(
                            desk.id(),
                            uri(desk.id()),
                            desk.queueLimit(),
                            Duration.ZERO,
                            Map.of(desk.id(), Dequeuers.DESK),
                            () -> psap.waiting(desk.id())));
        }
        for (String id : settings.ids(QueueKeys.MAX_LENGTH)) {
            Map<String, Integer> members = new LinkedHashMap<>();
            settings.get(QueueKeys.MEMBERS.of(id)).forEach(member -> members.put(member, 1));
            nextHops.watch("queue " + id, members.keySet());
            add(
                    next,
                    new CallQueue.Shape(
                            id,
                            uri(id),
                            settings.get(QueueKeys.MAX_LENGTH.of(id)),
                            settings.get(QueueKeys.MAX_WAIT.of(id)),
                            members,
                            () -> 0));
        }
        Collection<CallQueue> before = byId.values();
        byId = next;
        before.stream().filter(queue -> !next.containsKey(queue.id())).forEach(this::retire);
    }

    /** A request that has entered in the last moment is diverted. */
    private void retire(CallQueue queue) {
        queue.setMode(QueueMode.DISABLED);
        queue.tick();
        nextHops.watch("queue " + queue.id(), Set.of());
        listeners.forEach(listener -> listener.accept(queue.id()));
    }

    /** Also of a queue that has been removed, for those who still subscribe to it. */
    public QueueState lastState(String id) {
        return find(id).map(CallQueue::state).orElseGet(() -> new QueueState(uri(id), 0, 0, State.DISABLED));
    }

    void start() {
        ticking = timers.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    void stop() {
        if (ticking != null) {
            ticking.cancel(false);
        }
    }

    public Set<String> ids() {
        return Collections.unmodifiableSet(byId.keySet());
    }

    public Optional<CallQueue> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    public List<CallQueue> all() {
        return List.copyOf(byId.values());
    }

    /** The queue that the URI leads to: its user part is the id, and its host is this node. */
    public Optional<String> id(String uri) {
        return named(uri).filter(id -> localPsaps.isOwn(uri));
    }

    /** The same whatever the host, for a URI in a request that has reached this node. */
    public Optional<String> named(String uri) {
        return SipAddress.parse(uri).map(SipAddress::user).filter(ids()::contains);
    }

    /** Of a queue here. Of any other URI only that it is inactive, where keep-alives have found it dead. */
    public Optional<QueueState> state(String idOrUri) {
        Optional<CallQueue> local = find(id(idOrUri).orElse(idOrUri));
        if (local.isPresent() || Decision.isLocal(idOrUri)) {
            return local.map(CallQueue::state);
        }
        return nextHops.status(idOrUri).health() == NextHops.Health.UP
                ? Optional.empty()
                : Optional.of(new QueueState(idOrUri, 0, 0, State.INACTIVE));
    }

    public List<QueueState> states() {
        return byId.values().stream().map(CallQueue::state).toList();
    }

    /** The listener gets the id of a queue whose state or length has changed, and must not block. */
    public void onChange(Consumer<String> listener) {
        listeners.add(listener);
    }

    private void add(Map<String, CallQueue> next, CallQueue.Shape shape) {
        String id = shape.id();
        CallQueue queue = find(id).orElseGet(() -> new CallQueue(shape, this::availability, Clock.systemUTC()));
        queue.reshape(shape);
        next.put(id, queue);
        if (measured.add(id)) {
            metrics.gauge(
                    "queue.length",
                    "Requests and conversations that wait",
                    () -> lastState(id).queueLength(),
                    "queue",
                    id);
        }
    }

    private String uri(String id) {
        return "sip:" + id + "@" + OwnUrls.hostPort(settings, Keys.INNER_ADDRESS, Keys.INNER_SIP_PORT);
    }

    private Availability availability(String dequeuer) {
        if (Decision.isLocal(dequeuer)) {
            if (find(dequeuer).filter(own -> own.mode() == QueueMode.DISABLED).isPresent()
                    || !staffing.takesCalls(dequeuer)) {
                return Availability.GONE;
            }
            return psap.hasRoom(dequeuer) ? Availability.FREE : Availability.BUSY;
        }
        return switch (nextHops.status(dequeuer).health()) {
            case SILENT -> Availability.GONE;
            case REFUSING -> Availability.REFUSING;
            case UP -> reports.reportedQueue(dequeuer).map(Queues::availability).orElse(Availability.FREE);
        };
    }

    private static Availability availability(QueueState reported) {
        if (reported.state() == State.INACTIVE || reported.state() == State.DISABLED) {
            return Availability.GONE;
        }
        return reported.takesCalls() ? Availability.FREE : Availability.BUSY;
    }

    /** The ESRP subscribes to each registered dequeuer's own queue state (6.2.1.1). */
    private void followDequeuers() {
        Set<String> now = byId.values().stream()
                .flatMap(queue -> queue.registrations().stream())
                .map(DequeueRegistration::uri)
                .collect(Collectors.toSet());
        if (!now.equals(registered)) {
            registered = now;
            reports.watch("dequeuers", EventPackage.QUEUE_STATE, now);
        }
    }

    private void tick() {
        try {
            for (CallQueue queue : byId.values()) {
                queue.tick();
                QueueState state = queue.state();
                if (!state.equals(announced.put(queue.id(), state))) {
                    listeners.forEach(listener -> listener.accept(queue.id()));
                }
            }
            followDequeuers();
            nextHops.tick(registered);
        } catch (RuntimeException e) {
            // Thrown on, it would cancel every later tick.
            LOG.severe("The queues' timer failed: " + Failures.kind(e));
        }
    }
}
