package org.beacon112.ejb.probe;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.node.Secret;
import org.jspecify.annotations.Nullable;

/** The probes that are under way, as the ESRP meets them. Without one, each method is a glance at an empty map. */
@ApplicationScoped
public class ProbeTraffic {
    /** How every probe's From begins. */
    static final String CALLER = "sip:beacon112-probe-";

    /** @param taker the local PSAP's id or the URI that the probe was sent to */
    record Attempt(Decision decision, String taker) {}

    /** One probe. Its address is unguessable, and is known no longer than it lasts. */
    final class Trip implements AutoCloseable {
        /** Anonymous (RFC 3323), so that no LIS is asked about it. */
        final String caller = CALLER + Secret.randomToken().substring(0, 32) + "@anonymous.invalid";

        final List<Attempt> attempts = new CopyOnWriteArrayList<>();
        private final @Nullable String queue;

        private Trip(@Nullable String queue) {
            this.queue = queue;
        }

        @Override
        public void close() {
            trips.remove(caller);
        }
    }

    private final Map<String, Trip> trips = new ConcurrentHashMap<>();

    Trip begin(Target target) {
        Trip trip = new Trip(target instanceof Target.Named ? target.psap() : null);
        trips.put(trip.caller, trip);
        return trip;
    }

    /** The queue that a probe is meant for, where no location leads there; for any other request, the one given. */
    public @Nullable String arrivalQueue(EmergencyRequest request, @Nullable String given) {
        Trip trip = find(request);
        return trip == null || trip.queue == null ? given : trip.queue;
    }

    /** Notes a probe's attempt, which is then neither counted nor kept for replays. False for any other request. */
    public boolean claims(EmergencyRequest request, Decision decision, String taker) {
        Trip trip = find(request);
        if (trip != null) {
            trip.attempts.add(new Attempt(decision, taker));
        }
        return trip != null;
    }

    private @Nullable Trip find(EmergencyRequest request) {
        Trip trip = trips.isEmpty() ? null : trips.get(request.caller().uri());
        return trip != null && request.isTest() ? trip : null;
    }
}
