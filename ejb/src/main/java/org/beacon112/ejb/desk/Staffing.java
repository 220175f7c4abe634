package org.beacon112.ejb.desk;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Shared;
import org.beacon112.settings.DeskKeys;
import org.beacon112.settings.Role;
import org.beacon112.settings.Settings;
import org.beacon112.settings.User;
import org.jspecify.annotations.Nullable;

/**
 * Who is at each PSAP's desk, and whether they take calls. Nothing here outlasts a restart, after which every call taker
 * is available again. No method blocks.
 */
@ApplicationScoped
public class Staffing {
    /** Three pings of the desk's socket, so that a reload or a short break in the connection changes nothing. */
    static final Duration PRESENCE = Duration.ofSeconds(30);

    /** @param since when the availability last changed */
    public record Taker(String user, String psap, boolean available, Instant since) {}

    /** @param counts false for a supervisor who is only looking on */
    private record Seat(Taker taker, boolean counts, Instant until) {}

    private final Map<String, Seat> seats = new ConcurrentHashMap<>();
    private final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();
    private final Settings settings;
    private final InstantSource clock;
    private volatile Shared<Seat> shared = Shared.nowhere();

    @SuppressWarnings("NullAway") // for CDI's proxy, which has no state
    Staffing() {
        this(null, null);
    }

    @Inject
    public Staffing(Settings settings) {
        this(settings, Clock.systemUTC());
    }

    Staffing(Settings settings, InstantSource clock) {
        this.settings = settings;
        this.clock = clock;
    }

    void join(@Observes Cluster.Joining cluster) {
        shared = cluster.state().open("seat", Seat.class, (node, user, seat) -> {
            Seat before = isTaken(seat) ? seats.put(user, seat) : seats.remove(user);
            if (before == null || !isTaken(seat) || !before.taker().equals(seat.taker())) {
                announce(seat);
            }
        });
    }

    /** False where all at its desk are away, or where nobody is there and the PSAP is set to need someone. */
    public boolean takesCalls(String psap) {
        boolean someoneAway = false;
        for (Seat seat : seats.values()) {
            if (seat.taker().psap().equals(psap) && isTaken(seat)) {
                if (seat.taker().available()) {
                    return true;
                }
                someoneAway |= seat.counts();
            }
        }
        return !someoneAway && !settings.get(DeskKeys.NEEDS_TAKER.of(psap));
    }

    /** All who are at a desk, by name. */
    public List<Taker> takers() {
        return seats.values().stream()
                .filter(this::isTaken)
                .map(Seat::taker)
                .sorted(Comparator.comparing(Taker::user))
                .toList();
    }

    /** The user is at the desk. A call taker arrives available, and a supervisor away. */
    public void seen(User user) {
        sit(user, null);
    }

    public void choose(User user, boolean available) {
        sit(user, available);
    }

    /** The user has signed out. */
    public void left(User user) {
        Seat seat = seats.remove(user.name());
        if (seat != null) {
            shared.share(user.name(), new Seat(seat.taker(), seat.counts(), Instant.EPOCH), PRESENCE);
            announce(seat);
        }
    }

    /** Forgets those who have not been seen for a while. */
    public void expire() {
        for (Seat seat : List.copyOf(seats.values())) {
            if (!isTaken(seat) && seats.remove(seat.taker().user(), seat)) {
                announce(seat);
            }
        }
    }

    /** The listener gets the id of a PSAP whose call takers have changed, and must not block. */
    public void subscribe(Consumer<String> listener) {
        listeners.add(listener);
    }

    /** One who serves every PSAP staffs none. */
    private synchronized void sit(User user, @Nullable Boolean chosen) {
        String psap = user.psap();
        if (psap == null) {
            return;
        }
        Instant now = clock.instant();
        boolean counts = user.role() == Role.TAKER;
        Optional<Taker> before = Optional.ofNullable(seats.get(user.name()))
                .filter(this::isTaken)
                .map(Seat::taker)
                .filter(taker -> taker.psap().equals(psap));
        Optional<Taker> unchanged = before.filter(taker -> chosen == null || taker.available() == chosen);
        Seat seat = new Seat(
                unchanged.orElseGet(() -> new Taker(user.name(), psap, requireNonNullElse(chosen, counts), now)),
                counts,
                now.plus(PRESENCE));
        seats.put(user.name(), seat);
        shared.share(user.name(), seat, PRESENCE);
        if (unchanged.isEmpty()) {
            announce(seat);
        }
    }

    private boolean isTaken(Seat seat) {
        return clock.instant().isBefore(seat.until());
    }

    private void announce(Seat seat) {
        listeners.forEach(listener -> listener.accept(seat.taker().psap()));
    }
}
