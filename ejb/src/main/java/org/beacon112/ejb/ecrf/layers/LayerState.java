package org.beacon112.ejb.ecrf.layers;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.persistence.ecrf.Activation;
import org.beacon112.persistence.ecrf.LayerVersion;

/**
 * All that is known of a layer.
 *
 * @param versions those that are kept, oldest first
 * @param loaded the versions that are live or will be, so that a scheduled change needs no database
 */
record LayerState(String name, List<LayerVersion> versions, Timeline timeline, Map<Integer, Layer> loaded) {
    static LayerState unknown(String name) {
        return new LayerState(name, List.of(), Timeline.EMPTY, Map.of());
    }

    Instant now() {
        return timeline.present(Instant.now().truncatedTo(ChronoUnit.MICROS));
    }

    Optional<Layer> live() {
        return timeline.versionAt(now()).map(loaded::get);
    }

    Optional<LayerVersion> version(int number) {
        return versions.stream().filter(each -> each.version() == number).findFirst();
    }

    int nextVersion() {
        return versions.isEmpty() ? 1 : versions.get(versions.size() - 1).version() + 1;
    }

    /** All but the newest, and those that the schedule or a rollback needs. */
    Set<Integer> dispensable(int kept, Instant now) {
        Set<Integer> needed = new HashSet<>(timeline.needed(now));
        timeline.scheduled(now).stream().map(Activation::version).forEach(needed::add);
        timeline.inForce(now)
                .flatMap(inForce -> timeline.ending(inForce, "", now).versionAt(now))
                .ifPresent(needed::add);
        return versions.stream()
                .limit(Math.max(0, versions.size() - kept))
                .map(LayerVersion::version)
                .filter(number -> !needed.contains(number))
                .collect(Collectors.toSet());
    }
}
