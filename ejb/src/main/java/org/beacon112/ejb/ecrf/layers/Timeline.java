package org.beacon112.ejb.ecrf.layers;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.beacon112.ejb.ecrf.imports.ImportException;
import org.beacon112.ejb.ecrf.imports.ImportException.Reason;
import org.beacon112.persistence.ecrf.Activation;
import org.jspecify.annotations.Nullable;

/**
 * Which version of a layer is live when. Of the activations that have begun and not ended, the one that began last is
 * in force. When it ends, or is rolled back, the one beneath it is again.
 *
 * @param activations oldest first
 */
record Timeline(List<Activation> activations) {
    static final Timeline EMPTY = new Timeline(List.of());
    static final int MAX_SCHEDULED = 400;

    private static final int PAST_KEPT = 100;

    /** The clock's time, but never before the last change: a clock that is set back must not undo it. */
    Instant present(Instant clock) {
        return Stream.concat(Stream.of(clock), activations.stream().map(Activation::changedAt))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    Optional<Activation> inForce(Instant at) {
        return activations.stream()
                .filter(each -> !each.from().isAfter(at) && !hasEnded(each, at))
                .max(Comparator.comparing(Activation::from).thenComparing(Activation::id));
    }

    Optional<Integer> versionAt(Instant at) {
        return inForce(at).map(Activation::version);
    }

    /** Since when the version at that time has been live. */
    Instant liveSince(Instant at) {
        return switches()
                .filter(moment -> !moment.isAfter(at))
                .max(Comparator.naturalOrder())
                .orElse(at);
    }

    /** When another version, or none, will next be live. */
    Optional<Instant> nextSwitch(Instant after) {
        return switches().filter(moment -> moment.isAfter(after)).min(Comparator.naturalOrder());
    }

    /** The versions that are live now or will be. */
    Set<Integer> needed(Instant now) {
        Set<Integer> versions = new HashSet<>();
        Stream.concat(Stream.of(now), edges().filter(moment -> moment.isAfter(now)))
                .forEach(moment -> versionAt(moment).ifPresent(versions::add));
        return versions;
    }

    /** The activations that have yet to begin, or to end at a set time. */
    List<Activation> scheduled(Instant now) {
        return activations.stream()
                .filter(each -> !hasEnded(each, now) && (each.from().isAfter(now) || each.until() != null))
                .toList();
    }

    Timeline with(@Nullable Integer version, Window window, String user, Instant now) throws ImportException {
        if (!window.equals(Window.FROM_NOW_ON) && scheduled(now).size() >= MAX_SCHEDULED) {
            throw new ImportException(
                    Reason.CONFLICT, "the layer has the limit of " + MAX_SCHEDULED + " scheduled changes. Cancel some");
        }
        int id = activations.stream().mapToInt(Activation::id).max().orElse(0) + 1;
        Activation added = new Activation(id, version, window.start(now), window.until(), now, user);
        return new Timeline(
                Stream.concat(activations.stream(), Stream.of(added)).toList());
    }

    /** One that has not begun never will. */
    Timeline ending(Activation ended, String user, Instant now) {
        Instant until = ended.from().isAfter(now) ? ended.from() : now;
        Activation changed = new Activation(ended.id(), ended.version(), ended.from(), until, now, user);
        return new Timeline(activations.stream()
                .map(each -> each.id() == ended.id() ? changed : each)
                .toList());
    }

    /** Without what refers to versions that are erased, and without the distant past. */
    Timeline pruned(Set<Integer> erased, Instant now) {
        List<Activation> usable = activations.stream()
                .filter(each -> each.version() == null || !erased.contains(each.version()))
                .toList();
        Set<Activation> kept = new HashSet<>(scheduled(now));
        for (boolean ended : List.of(true, false)) {
            usable.stream()
                    .filter(each -> !kept.contains(each) && hasEnded(each, now) == ended)
                    .sorted(Comparator.comparing(Activation::from)
                            .thenComparing(Activation::id)
                            .reversed())
                    .limit(PAST_KEPT)
                    .toList()
                    .forEach(kept::add);
        }
        return new Timeline(usable.stream().filter(kept::contains).toList());
    }

    static boolean hasEnded(Activation activation, Instant at) {
        Instant until = activation.until();
        return until != null && (!until.isAfter(at) || until.equals(activation.from()));
    }

    private Stream<Instant> switches() {
        return edges().filter(moment -> !versionAt(moment).equals(versionAt(moment.minusNanos(1))));
    }

    private Stream<Instant> edges() {
        return activations.stream()
                .flatMap(each -> Stream.of(each.from(), each.until()))
                .filter(Objects::nonNull);
    }
}
