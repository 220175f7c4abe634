package org.beacon112.ejb.ecrf.layers;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.beacon112.ejb.cluster.Revises;
import org.beacon112.ejb.cluster.Subject;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.imports.Changes;
import org.beacon112.ejb.ecrf.imports.Heap;
import org.beacon112.ejb.ecrf.imports.ImportException;
import org.beacon112.ejb.ecrf.imports.ImportException.Reason;
import org.beacon112.ejb.ecrf.imports.Options;
import org.beacon112.ejb.ecrf.imports.Progress;
import org.beacon112.ejb.ecrf.imports.Texts;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.ecrf.Activation;
import org.beacon112.persistence.ecrf.LayerStore;
import org.beacon112.persistence.ecrf.LayerVersion;
import org.beacon112.persistence.ecrf.StoredLayer;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The layers and their versions. A change is all or nothing, and durable and in force when its method returns. */
@ApplicationScoped
public class BoundaryLayers {
    private static final Logger LOG = Logger.getLogger(BoundaryLayers.class.getName());

    @Inject
    private LayerStore store;

    @Inject
    private Durability durability;

    @Inject
    private Scheduler scheduler;

    @Inject
    private Settings settings;

    /** Reads the layers from the database. Until then, nothing is found. */
    public synchronized void load() {
        Map<String, List<Activation>> activations = store.activations();
        List<LayerState> states = new ArrayList<>();
        store.versions().stream()
                .collect(Collectors.groupingBy(LayerVersion::layer))
                .forEach((name, versions) -> {
                    Timeline timeline = new Timeline(activations.getOrDefault(name, List.of()));
                    LayerState before = scheduler.state(name);
                    Map<Integer, Layer> known = new HashMap<>(before.loaded());
                    known.keySet()
                            .removeIf(number -> before.version(number)
                                    .filter(versions::contains)
                                    .isEmpty());
                    states.add(loaded(new LayerState(name, versions, timeline, known)));
                });
        Set<String> stored = states.stream().map(LayerState::name).collect(Collectors.toSet());
        scheduler.states().stream()
                .filter(state -> !stored.contains(state.name()))
                .forEach(purged -> states.add(LayerState.unknown(purged.name())));
        scheduler.put(states);
    }

    void follow(@Observes Subject.Revised revised) {
        if (revised.subject() == Subject.BOUNDARIES) {
            load();
        }
    }

    /** Every layer that has a version, live or not, by name. */
    public List<History> all() {
        return scheduler.states().stream().map(History::of).toList();
    }

    public History history(String layer) throws ImportException {
        return History.of(known(layer));
    }

    /** @param version null for the live one */
    public Layer contents(String layer, @Nullable Integer version) throws ImportException {
        LayerState state = known(layer);
        if (version == null) {
            return state.live().orElseThrow(() -> notLive(layer));
        }
        requireVersion(state, version);
        return contents(state, version);
    }

    /** What would change if that version replaced the one in the option {@code against}, or else the live one. */
    public Changes compare(String layer, int version, Map<String, List<String>> query) throws ImportException {
        String against = Options.of(query, List.of("against")).get("against").orElse(null);
        if (against != null && !against.matches("\\d{1,9}")) {
            throw new ImportException("the option 'against' is " + Texts.quote(against) + ". Give a version's number");
        }
        Layer before = against == null ? known(layer).live().orElse(null) : contents(layer, Integer.valueOf(against));
        return Changes.withRerouting(before, contents(layer, version), Progress.NONE);
    }

    /** Makes a kept version live, at once or within the options {@code from} and {@code until}. */
    @Revises(Subject.BOUNDARIES)
    public synchronized History activate(String layer, int version, Map<String, List<String>> query, String user)
            throws ImportException {
        Window window = Window.of(Options.of(query, Window.OPTIONS));
        LayerState state = known(layer);
        requireVersion(state, version);
        return change(
                state,
                state.timeline().with(version, window, user, state.now()),
                user + " activated version " + version);
    }

    /**
     * Takes a layer out of service. For good, that cancels its schedule too; its versions stay, so that it can be
     * rolled back, unless the option {@code purge} is set.
     */
    @Revises(Subject.BOUNDARIES)
    public synchronized void remove(String layer, Map<String, List<String>> query, String user) throws ImportException {
        Options options = Options.of(query, List.of("from", "until", "purge"));
        Window window = Window.of(options);
        LayerState state = known(layer);
        Instant now = state.now();
        Timeline timeline = state.timeline();
        if (options.flag("purge")) {
            purge(state, window, user);
            return;
        }
        if (timeline.needed(now).isEmpty()) {
            throw notLive(layer);
        }
        if (window.equals(Window.FROM_NOW_ON)) {
            for (Activation pending : timeline.scheduled(now)) {
                timeline = pending.from().isAfter(now) ? timeline.ending(pending, user, now) : timeline;
            }
        }
        change(state, timeline.with(null, window, user, now), user + " ordered the removal");
    }

    /** Undoes the change that is in force, so that what it replaced is live again. */
    @Revises(Subject.BOUNDARIES)
    public synchronized History rollBack(String layer, String user) throws ImportException {
        LayerState state = known(layer);
        Instant now = state.now();
        Activation inForce = state.timeline()
                .inForce(now)
                .orElseThrow(() -> new ImportException(Reason.CONFLICT, "the layer has no change to roll back"));
        Timeline before = state.timeline().ending(inForce, user, now);
        if (before.inForce(now).isEmpty() && state.versions().size() < state.nextVersion() - 1) {
            throw new ImportException(
                    Reason.CONFLICT,
                    "no earlier version of the layer is kept. Activate a version, or remove the layer");
        }
        return change(state, before, user + " rolled back the last change");
    }

    /** Calls off a scheduled change, or ends it early. */
    @Revises(Subject.BOUNDARIES)
    public synchronized History cancel(String layer, int id, String user) throws ImportException {
        LayerState state = known(layer);
        Instant now = state.now();
        Activation scheduled = state.timeline().scheduled(now).stream()
                .filter(each -> each.id() == id)
                .findFirst()
                .orElseThrow(() -> new ImportException(Reason.UNKNOWN, "the layer has no scheduled change " + id));
        return change(state, state.timeline().ending(scheduled, user, now), user + " cancelled change " + id);
    }

    /** @param window null to store it and no more */
    @Revises(Subject.BOUNDARIES)
    synchronized History add(Layer layer, LayerVersion version, @Nullable Window window) throws ImportException {
        LayerState state = scheduler.state(layer.name());
        if (state.version(layer.version()).isPresent()) {
            throw new ImportException(
                    Reason.CONFLICT, "another node has imported the layer meanwhile. Import it again");
        }
        Timeline timeline = window == null
                ? state.timeline()
                : state.timeline().with(layer.version(), window, layer.importedBy(), state.now());
        List<LayerVersion> versions = new ArrayList<>(state.versions());
        versions.add(version);
        Map<Integer, Layer> loaded = new HashMap<>(state.loaded());
        loaded.put(layer.version(), layer);
        return commit(
                new LayerState(layer.name(), versions, timeline, loaded),
                StoredLayers.toStored(layer, version),
                layer.importedBy() + " imported version " + layer.version());
    }

    private void purge(LayerState state, Window window, String user) throws ImportException {
        if (!window.equals(Window.FROM_NOW_ON)) {
            throw new ImportException("a purge cannot be scheduled. Leave out 'purge', or 'from' and 'until'");
        }
        List<Integer> all = state.versions().stream().map(LayerVersion::version).toList();
        store.change(state.name(), List.of(), all, null);
        publish(LayerState.unknown(state.name()), user + " erased every version");
    }

    private History change(LayerState state, Timeline timeline, String event) {
        return commit(new LayerState(state.name(), state.versions(), timeline, state.loaded()), null, event);
    }

    private History commit(LayerState wanted, @Nullable StoredLayer added, String event) {
        Instant now = wanted.now();
        Set<Integer> erased = wanted.dispensable(settings.get(Keys.VERSIONS_KEPT), now);
        List<LayerVersion> kept = wanted.versions().stream()
                .filter(version -> !erased.contains(version.version()))
                .toList();
        LayerState next =
                loaded(new LayerState(wanted.name(), kept, wanted.timeline().pruned(erased, now), wanted.loaded()));
        store.change(next.name(), next.timeline().activations(), erased, added);
        publish(next, event);
        return History.of(next);
    }

    private void publish(LayerState state, String event) {
        LOG.info(event + " of the boundary layer " + state.name());
        scheduler.put(List.of(state));
        durability.sync();
    }

    /** With exactly the versions in memory that are live or will be. */
    private LayerState loaded(LayerState state) {
        Map<Integer, Layer> loaded = state.timeline().needed(state.now()).stream()
                .collect(Collectors.toMap(version -> version, version -> contents(state, version)));
        return new LayerState(state.name(), List.copyOf(state.versions()), state.timeline(), loaded);
    }

    private Layer contents(LayerState state, int version) {
        Layer loaded = state.loaded().get(version);
        return loaded != null ? loaded : StoredLayers.toLayer(store.read(state.name(), version));
    }

    private LayerState known(String layer) throws ImportException {
        LayerState state = scheduler.state(layer);
        if (state.versions().isEmpty()) {
            throw new ImportException(Reason.UNKNOWN, "there is no layer " + Texts.quote(layer));
        }
        return state;
    }

    private void requireVersion(LayerState state, int version) throws ImportException {
        LayerVersion kept = state.version(version)
                .orElseThrow(() -> new ImportException(
                        Reason.UNKNOWN,
                        "the layer has no version " + version + ". It has "
                                + state.versions().stream()
                                        .map(each -> Integer.toString(each.version()))
                                        .collect(Collectors.joining(", "))));
        if (!state.loaded().containsKey(version) && Heap.toLoad(kept) > scheduler.freeHeap()) {
            throw new ImportException(
                    Reason.CONFLICT,
                    "the server has no memory for that version beside the live ones. Give it a larger heap in the"
                            + " setting server.java-options");
        }
    }

    private static ImportException notLive(String layer) {
        return new ImportException(Reason.UNKNOWN, "no layer " + Texts.quote(layer) + " is live");
    }
}
