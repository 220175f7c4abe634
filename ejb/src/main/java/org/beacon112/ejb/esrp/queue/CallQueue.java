package org.beacon112.ejb.esrp.queue;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.beacon112.ejb.esrp.queue.Ticket.Turn;
import org.beacon112.persistence.queue.DequeueRegistration;
import org.beacon112.persistence.queue.QueueMode;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.event.QueueState.State;
import org.jspecify.annotations.Nullable;

/** One queue (TS 103 479, 5.2.4): first in, first out within each Resource-Priority. No method blocks. */
public final class CallQueue {
    /** How long the head waits after every dequeuer has answered 486. */
    static final Duration PAUSE = Duration.ofMillis(500);

    /** The sender gives a MESSAGE up after 32 s, and a diversion needs time too. */
    private static final Duration MAX_MESSAGE_WAIT = Duration.ofSeconds(20);

    /** A request of which nothing more is heard must not hold up the rest. */
    private static final Duration MAX_UNDER_WAY = Duration.ofSeconds(3);

    private static final Duration IN_USE = Duration.ofMinutes(1);

    /** @param atDesk how many wait at the queue's own desk, which count towards its length */
    record Shape(
            String id, String uri, int maxLength, Duration maxWait, Map<String, Integer> members, IntSupplier atDesk) {}

    private volatile Shape shape;
    private final Function<String, Availability> availability;
    private final InstantSource clock;
    private final Dequeuers dequeuers;
    private final TreeSet<Ticket> line = new TreeSet<>(Ticket.ORDER);

    private volatile QueueMode mode = QueueMode.ENABLED;
    private long issued;
    private Instant lastUsed = Instant.EPOCH;
    /** Set while the dequeuers are busy. Only one request is then under way, so that none overtakes the head. */
    private @Nullable Instant pausedUntil;

    private @Nullable Ticket underWay;
    private Instant offeredAt = Instant.EPOCH;

    CallQueue(Shape shape, Function<String, Availability> availability, InstantSource clock) {
        this.shape = shape;
        this.availability = availability;
        this.clock = clock;
        dequeuers = new Dequeuers(shape.members());
    }

    public String id() {
        return shape.id();
    }

    public QueueMode mode() {
        return mode;
    }

    public synchronized QueueState state() {
        int length = line.size() + shape.atDesk().getAsInt();
        return new QueueState(shape.uri(), length, shape.maxLength(), state(length));
    }

    public synchronized List<DequeueRegistration> registrations() {
        return dequeuers.registrations();
    }

    /** How long each registered dequeuer has left. */
    public Map<String, Duration> lifetimes() {
        Instant now = clock.instant();
        return registrations().stream()
                .collect(Collectors.toMap(DequeueRegistration::uri, one -> Duration.between(now, one.expiresAt())));
    }

    /** Local PSAPs' ids and URIs, with their preference. */
    public synchronized Map<String, Integer> dequeuers() {
        return new TreeMap<>(dequeuers.preferences());
    }

    /** @param priority the higher, the sooner */
    public Ticket enter(int priority, boolean message, boolean test) {
        Ticket ticket;
        synchronized (this) {
            Instant now = clock.instant();
            Duration wait =
                    message && shape.maxWait().compareTo(MAX_MESSAGE_WAIT) > 0 ? MAX_MESSAGE_WAIT : shape.maxWait();
            ticket = new Ticket(test ? -1 : priority, issued++, test ? now : now.plus(wait), test);
            State state = state().state();
            if (state == State.DISABLED || (state == State.FULL && !test && !hasWayPastDesk())) {
                ticket.turn.complete(new Turn.Refused(state));
                return ticket;
            }
            lastUsed = now;
            line.add(ticket);
        }
        advance();
        return ticket;
    }

    /** The dequeuer did not take the request, which gets its old place back. */
    public CompletableFuture<Turn> putBack(Ticket ticket, String dequeuer, boolean busy) {
        CompletableFuture<Turn> turn = new CompletableFuture<>();
        synchronized (this) {
            (busy ? ticket.busy : ticket.failed).add(dequeuer);
            ticket.turn = turn;
            release(ticket);
            line.add(ticket);
        }
        advance();
        return turn;
    }

    /** The request was taken, or given up. */
    public void leave(Ticket ticket) {
        synchronized (this) {
            release(ticket);
            line.remove(ticket);
        }
        advance();
    }

    /** Whoever waits keeps their place, also beyond a new and lower limit. */
    synchronized void reshape(Shape changed) {
        shape = changed;
        dequeuers.setStanding(changed.members());
    }

    void setMode(QueueMode changed) {
        mode = changed;
        advance();
    }

    synchronized boolean register(DequeueRegistration registration) {
        return dequeuers.register(registration, clock.instant());
    }

    /** Call several times a second. */
    void tick() {
        List<Runnable> calls = new ArrayList<>();
        synchronized (this) {
            Instant now = clock.instant();
            dequeuers.expire(now);
            if (now.isAfter(offeredAt.plus(MAX_UNDER_WAY))) {
                underWay = null;
            }
            for (Ticket ticket : List.copyOf(line)) {
                if (mode == QueueMode.DISABLED || (pausedUntil != null && !now.isBefore(ticket.until))) {
                    calls.add(conclude(
                            ticket, new Turn.Refused(mode == QueueMode.DISABLED ? State.DISABLED : State.FULL)));
                }
            }
        }
        calls.forEach(Runnable::run);
        advance();
    }

    /** A desk that has filled up during a dequeuer's outage must not keep calls from it afterwards. */
    private boolean hasWayPastDesk() {
        return line.size() < shape.maxLength()
                && dequeuers.preferences().keySet().stream()
                        .anyMatch(dequeuer ->
                                !dequeuer.equals(shape.id()) && availability.apply(dequeuer) == Availability.FREE);
    }

    private State state(int length) {
        if (mode == QueueMode.DISABLED) {
            return State.DISABLED;
        }
        if (length >= shape.maxLength()) {
            return State.FULL;
        }
        if (dequeuers.preferences().keySet().stream()
                .map(availability)
                .noneMatch(one -> one == Availability.FREE || one == Availability.BUSY)) {
            return State.INACTIVE;
        }
        boolean idle = length == 0 && !clock.instant().isBefore(lastUsed.plus(IN_USE));
        return mode == QueueMode.STANDBY && idle ? State.STANDBY : State.ACTIVE;
    }

    /** Turns are completed outside the lock, since what waits for them runs at once. */
    private void advance() {
        List<Runnable> calls = new ArrayList<>();
        synchronized (this) {
            Instant now = clock.instant();
            while (!line.isEmpty() && underWay == null && (pausedUntil == null || !now.isBefore(pausedUntil))) {
                Ticket head = line.first();
                turnOf(head, now).ifPresent(turn -> calls.add(conclude(head, turn)));
            }
            if (line.isEmpty() && underWay == null) {
                pausedUntil = null;
            }
        }
        calls.forEach(Runnable::run);
    }

    /** Empty where the head has to wait. */
    private Optional<Turn> turnOf(Ticket head, Instant now) {
        Optional<String> chosen = dequeuers
                .choose(dequeuer -> availabilityFor(head, dequeuer) == Availability.FREE)
                .or(() -> dequeuers.choose(dequeuer -> availabilityFor(head, dequeuer) == Availability.REFUSING));
        if (chosen.isPresent()) {
            underWay = pausedUntil == null ? null : head;
            offeredAt = now;
            return Optional.of(new Turn.Offered(chosen.get()));
        }
        if (dequeuers.preferences().keySet().stream()
                .noneMatch(dequeuer -> availabilityFor(head, dequeuer) == Availability.BUSY)) {
            return Optional.of(new Turn.Refused(State.INACTIVE));
        }
        if (!now.isBefore(head.until)) {
            return Optional.of(new Turn.Refused(State.FULL));
        }
        head.busy.clear();
        pausedUntil = now.plus(PAUSE);
        return Optional.empty();
    }

    private Availability availabilityFor(Ticket ticket, String dequeuer) {
        if (ticket.failed.contains(dequeuer)) {
            return Availability.GONE;
        }
        if (ticket.busy.contains(dequeuer)) {
            return Availability.BUSY;
        }
        Availability known = availability.apply(dequeuer);
        return ticket.test && known == Availability.BUSY ? Availability.FREE : known;
    }

    private Runnable conclude(Ticket ticket, Turn turn) {
        line.remove(ticket);
        CompletableFuture<Turn> awaited = ticket.turn;
        return () -> awaited.complete(turn);
    }

    private void release(Ticket ticket) {
        if (ticket.equals(underWay)) {
            underWay = null;
        }
    }
}
