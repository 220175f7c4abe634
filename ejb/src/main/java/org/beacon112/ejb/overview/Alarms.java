package org.beacon112.ejb.overview;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.Node;
import org.jspecify.annotations.Nullable;

/** The alarms that stand, and the last that were cleared. No method blocks. */
@ApplicationScoped
public class Alarms {
    static final int MAX_OF_A_KIND = 100;
    static final int MAX_CLEARED = 100;
    private static final Logger LOG = Logger.getLogger(Alarms.class.getName());

    /** @param clearedAt null while it stands */
    public record Episode(
            Alarm alarm, Instant raisedAt, @Nullable Instant clearedAt) {}

    private record Key(Alarm.Kind kind, String subject) {
        static Key of(Alarm alarm) {
            return new Key(alarm.kind(), alarm.subject());
        }
    }

    private final InstantSource clock;
    private final Map<Key, Episode> standing = new HashMap<>();
    private final Deque<Episode> cleared = new ArrayDeque<>();
    private final List<Consumer<Episode>> listeners = new ArrayList<>();
    private final Map<Supplier<List<Alarm>>, Set<Key>> watched = new ConcurrentHashMap<>();

    public Alarms() {
        this(Clock.systemUTC());
    }

    Alarms(InstantSource clock) {
        this.clock = clock;
    }

    void publish(@Observes Node.Restoring restoring, Metrics metrics) {
        for (Alarm.Kind kind : Alarm.Kind.values()) {
            metrics.gauge("alarms", "Alarms that stand", () -> count(kind), "kind", kind.label());
            metrics.gauge(
                    "alarms.critical",
                    "Alarms that stand and are critical",
                    () -> critical(kind),
                    "kind",
                    kind.label());
        }
    }

    /** It stands until it is cleared. Raised again for its kind and subject, it keeps its time. */
    public synchronized void raise(Alarm alarm) {
        Episode known = standing.get(Key.of(alarm));
        if (known != null) {
            Episode changed = new Episode(alarm, known.raisedAt(), null);
            standing.put(Key.of(alarm), changed);
            if (alarm.severity() != known.alarm().severity()) {
                tell(changed);
            }
        } else if (count(alarm.kind()) < MAX_OF_A_KIND) {
            Episode raised = new Episode(alarm, clock.instant(), null);
            standing.put(Key.of(alarm), raised);
            tell(raised);
            LOG.info("Alarm " + (alarm.kind() + " " + alarm.subject()).strip() + ": " + alarm.detail());
        }
    }

    public synchronized void clear(Alarm.Kind kind, String subject) {
        Episode ended = standing.remove(new Key(kind, subject));
        if (ended != null) {
            cleared.addFirst(new Episode(ended.alarm(), ended.raisedAt(), clock.instant()));
            tell(cleared.getFirst());
            if (cleared.size() > MAX_CLEARED) {
                cleared.removeLast();
            }
            LOG.info("Alarm " + (kind + " " + subject).strip() + " is cleared");
        }
    }

    /** The condition is asked every second, and must not block. What it gives is raised; what it no longer gives, cleared. */
    public void watch(Supplier<List<Alarm>> condition) {
        watched.put(condition, Set.of());
    }

    /** The listener gets those that stand, then each raising, change of severity and clearing, in order. It must not block. */
    synchronized void subscribe(Consumer<Episode> listener) {
        listeners.add(listener);
        replay(listener);
    }

    /** Gives those that stand, with no change in between. */
    synchronized void replay(Consumer<Episode> listener) {
        standing().forEach(listener);
    }

    /** The gravest first, then the newest. */
    public synchronized List<Episode> standing() {
        return standing.values().stream()
                .sorted(Comparator.comparing((Episode one) -> one.alarm().severity())
                        .thenComparing(Episode::raisedAt, Comparator.reverseOrder()))
                .toList();
    }

    /** The latest first. */
    public synchronized List<Episode> cleared() {
        return List.copyOf(cleared);
    }

    /** A condition that fails keeps its alarms, and does not stop the others. */
    void check() {
        watched.forEach((condition, before) -> {
            try {
                List<Alarm> found = condition.get();
                Set<Key> now = found.stream().map(Key::of).collect(Collectors.toSet());
                before.stream().filter(key -> !now.contains(key)).forEach(key -> clear(key.kind(), key.subject()));
                found.forEach(this::raise);
                watched.put(condition, now);
            } catch (RuntimeException e) {
                LOG.severe("An alarm's condition could not be checked: " + Failures.kind(e));
            }
        });
    }

    private void tell(Episode episode) {
        listeners.forEach(listener -> listener.accept(episode));
    }

    private synchronized long critical(Alarm.Kind kind) {
        return standing.values().stream()
                .map(Episode::alarm)
                .filter(alarm -> alarm.kind() == kind && alarm.severity() == Alarm.Severity.CRITICAL)
                .count();
    }

    private synchronized long count(Alarm.Kind kind) {
        return standing.keySet().stream().filter(key -> key.kind() == kind).count();
    }
}
