package org.beacon112.ejb.ecrf.layers;

import java.time.Instant;
import java.util.List;
import org.beacon112.persistence.ecrf.Activation;
import org.beacon112.persistence.ecrf.LayerVersion;
import org.jspecify.annotations.Nullable;

/**
 * A layer's versions, and which is live when.
 *
 * @param live null if none is
 * @param versions oldest first
 * @param schedule the activations that have yet to begin, or to end at a set time
 */
public record History(String layer, @Nullable Integer live, List<LayerVersion> versions, List<Activation> schedule) {
    static History of(LayerState state) {
        Instant now = state.now();
        return new History(
                state.name(),
                state.timeline().versionAt(now).orElse(null),
                state.versions(),
                state.timeline().scheduled(now));
    }
}
