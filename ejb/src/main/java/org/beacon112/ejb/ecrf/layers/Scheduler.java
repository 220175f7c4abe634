package org.beacon112.ejb.ecrf.layers;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.LiveLayers;
import org.beacon112.ejb.ecrf.imports.Heap;
import org.beacon112.ejb.node.Failures;

/** Holds the layers' states, and keeps live what their timelines say. It never waits for the database. */
@ApplicationScoped
class Scheduler {
    private static final Logger LOG = Logger.getLogger(Scheduler.class.getName());
    /** The clock is read, rather than a timer set, because a clock may be corrected meanwhile. */
    private static final long TICK_MILLIS = 250;

    @Inject
    private LiveLayers live;

    @Resource
    private ManagedScheduledExecutorService timers;

    private volatile Map<String, LayerState> states = Map.of();
    private volatile Instant nextSwitch = Instant.MAX;
    private ScheduledFuture<?> ticking;

    @PostConstruct
    void start() {
        ticking = timers.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    @PreDestroy
    void stop() {
        ticking.cancel(false);
    }

    /** By name. */
    Collection<LayerState> states() {
        return states.values();
    }

    LayerState state(String layer) {
        return states.getOrDefault(layer, LayerState.unknown(layer));
    }

    /** The bytes left for an import, or for a version that is read from the database. */
    long freeHeap() {
        return Heap.freeBeside(states().stream()
                .flatMap(state -> state.loaded().values().stream())
                .toList());
    }

    /** A layer without versions is forgotten. */
    synchronized void put(Collection<LayerState> changed) {
        Map<String, LayerState> next = new TreeMap<>(states);
        changed.forEach(state -> next.put(state.name(), state));
        next.values().removeIf(state -> state.versions().isEmpty());
        states = next;
        // Should this fail, the next tick tries again.
        nextSwitch = Instant.MIN;
        install();
    }

    private void tick() {
        try {
            if (!Instant.now().isBefore(nextSwitch)) {
                install();
            }
        } catch (RuntimeException e) {
            LOG.severe("A change of the boundary layers cannot go live: " + Failures.kind(e));
        }
    }

    private synchronized void install() {
        Map<String, Layer> before = live.layers().stream().collect(Collectors.toMap(Layer::name, layer -> layer));
        List<Layer> layers = new ArrayList<>();
        Instant next = Instant.MAX;
        for (LayerState state : states.values()) {
            Instant now = state.now();
            Timeline timeline = state.timeline();
            Layer old = before.get(state.name());
            timeline.versionAt(now)
                    .map(version -> old != null && old.version() == version
                            ? old
                            : StoredLayers.liveSince(
                                    Objects.requireNonNull(state.loaded().get(version)), timeline.liveSince(now)))
                    .ifPresent(layers::add);
            Instant own = timeline.nextSwitch(now).orElse(Instant.MAX);
            next = own.isBefore(next) ? own : next;
        }
        String wanted = describe(layers);
        if (!wanted.equals(describe(live.layers()))) {
            live.install(layers);
            LOG.info("The live boundary layers are: " + wanted);
        }
        live.expectChange(next);
        nextSwitch = next;
    }

    private static String describe(List<Layer> layers) {
        return layers.isEmpty()
                ? "none"
                : layers.stream()
                        .map(layer -> layer.name() + " version " + layer.version())
                        .sorted()
                        .collect(Collectors.joining(", "));
    }
}
