package org.beacon112.ejb.ecrf.layers;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.beacon112.persistence.ecrf.Activation;
import org.beacon112.persistence.ecrf.LayerVersion;
import org.beacon112.persistence.ecrf.StoredLayer;

/** Gives the layers for the snapshot from memory: reading them from the database again would take their heap twice. */
@ApplicationScoped
public class LayerCopies {
    /** @param contents of the versions that are live or will be */
    public record Copy(
            List<LayerVersion> versions,
            Map<String, List<Activation>> activations,
            Map<LayerVersion, Supplier<StoredLayer>> contents) {}

    @Inject
    private Scheduler scheduler;

    public Copy now() {
        Copy copy = new Copy(new ArrayList<>(), new HashMap<>(), new HashMap<>());
        for (LayerState state : scheduler.states()) {
            copy.versions().addAll(state.versions());
            copy.activations().put(state.name(), state.timeline().activations());
            state.loaded()
                    .forEach((number, layer) -> state.version(number)
                            .ifPresent(version ->
                                    copy.contents().put(version, () -> StoredLayers.toStored(layer, version))));
        }
        return copy;
    }
}
