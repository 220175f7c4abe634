package org.beacon112.ejb.esrp.queue;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.beacon112.persistence.queue.DequeueRegistration;

/** Who takes requests from one queue: by preference, and among equals in turn (TS 103 479, 6.2.1.1). Its queue guards it. */
final class Dequeuers {
    static final int MAX = 100;

    /** A queue's own desk takes what no registered dequeuer does. */
    static final int DESK = 0;

    /** Whoever was chosen longest ago comes first. */
    private final Map<String, Integer> preferences = new LinkedHashMap<>();

    private Map<String, Integer> standing;
    private final Map<String, DequeueRegistration> registered = new LinkedHashMap<>();

    /** @param standing those that need no registration, with their preference */
    Dequeuers(Map<String, Integer> standing) {
        this.standing = standing;
        preferences.putAll(standing);
    }

    /** False if there are too many. */
    boolean register(DequeueRegistration registration, Instant now) {
        if (registered.size() >= MAX
                && !registered.containsKey(registration.uri())
                && registration.expiresAt().isAfter(now)) {
            return false;
        }
        registered.put(registration.uri(), registration);
        preferences.put(registration.uri(), registration.preference());
        expire(now);
        return true;
    }

    void expire(Instant now) {
        if (registered
                .values()
                .removeIf(registration -> !registration.expiresAt().isAfter(now))) {
            setStanding(standing);
        }
    }

    void setStanding(Map<String, Integer> members) {
        standing = members;
        preferences.keySet().removeIf(dequeuer -> !registered.containsKey(dequeuer) && !members.containsKey(dequeuer));
        members.forEach((dequeuer, preference) -> {
            if (!registered.containsKey(dequeuer)) {
                preferences.put(dequeuer, preference);
            }
        });
    }

    List<DequeueRegistration> registrations() {
        return List.copyOf(registered.values());
    }

    Map<String, Integer> preferences() {
        return Collections.unmodifiableMap(preferences);
    }

    Optional<String> choose(Predicate<String> eligible) {
        String best = null;
        int highest = -1;
        for (Map.Entry<String, Integer> dequeuer : preferences.entrySet()) {
            if (dequeuer.getValue() > highest && eligible.test(dequeuer.getKey())) {
                best = dequeuer.getKey();
                highest = dequeuer.getValue();
            }
        }
        if (best != null) {
            preferences.remove(best);
            preferences.put(best, highest);
        }
        return Optional.ofNullable(best);
    }
}
