package org.beacon112.ejb.events;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.Set;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.Subscribe;
import org.beacon112.protocol.event.SubscriptionState;
import org.beacon112.protocol.event.SubscriptionState.Terminated;

/** The notifier's side of one subscription (RFC 6665, 4.2), with one NOTIFY under way at most. Lives on the timers' thread. */
final class Watcher {
    /** TS 103 479, 6.3, and RFC 3856, 6.4. */
    private static final Duration DEFAULT_EXPIRES = Duration.ofHours(1);

    private static final Duration MAX_EXPIRES = Duration.ofDays(1);
    /** RFC 6665, 4.2.2, and the two that stand for no answer. */
    private static final Set<Integer> FATAL =
            Set.of(404, 405, 408, 410, 416, 480, 481, 482, 483, 484, 485, 489, 501, 503, 604);

    private final Feed feed;
    private final Pace pace;
    private final NotifierLink link;
    private final Timers timers;
    private final Runnable ended;
    private final Timer next;
    private final Timer expiry;

    private Instant expiresAt = Instant.EPOCH;
    private int reading;
    private boolean accepted;
    private boolean owed;
    private boolean underWay;
    private boolean over;

    Watcher(Feed feed, Pace pace, NotifierLink link, Timers timers, Runnable ended) {
        this.feed = feed;
        this.pace = pace;
        this.link = link;
        this.timers = timers;
        this.ended = ended;
        next = new Timer(timers);
        expiry = new Timer(timers);
        feed.open(this::plan);
    }

    /** The first SUBSCRIBE or a later one. A later one that is refused leaves the subscription as it was. */
    @SuppressWarnings("FutureReturnValueIgnored") // both outcomes are handled
    void subscribe(Subscribe request, NotifierLink.Reply reply) {
        try {
            if (request.filterSet() != null) {
                feed.filter(request.filterSet());
            }
        } catch (EventException e) {
            refuse(reply, e);
            return;
        }
        reading++;
        feed.read().whenComplete((done, failure) -> {
            reading--;
            if (over) {
                reply.refuse(new EventException(481, "The subscription has ended"));
            } else if (failure != null && !accepted) {
                refuse(reply, new EventException(480, "The state cannot be read now"));
            } else {
                accept(request, reply);
            }
        });
    }

    private void refuse(NotifierLink.Reply reply, EventException cause) {
        reply.refuse(cause);
        if (!accepted) {
            end();
        }
    }

    private void accept(Subscribe request, NotifierLink.Reply reply) {
        accepted = true;
        Duration asked = Pace.shorter(requireNonNullElse(request.expires(), DEFAULT_EXPIRES), MAX_EXPIRES);
        Duration expires = feed.lifetime()
                .map(left -> Pace.shorter(asked, left))
                .orElse(asked)
                .truncatedTo(ChronoUnit.SECONDS);
        reply.accept(expires);
        Terminated last = expires.equals(asked) ? Terminated.TIMEOUT : Terminated.NO_RESOURCE;
        if (expires.isZero()) {
            terminate(last);
            return;
        }
        expiresAt = timers.now().plus(expires);
        expiry.set(expires, () -> terminate(last));
        pace.ask(request.rates(), expires);
        owed = true;
        plan();
    }

    /** With the last NOTIFY. */
    void terminate(Terminated state) {
        if (accepted && !over) {
            link.send(state, feed.take(), answer -> {});
            end();
        }
    }

    private void end() {
        over = true;
        next.cancel();
        expiry.cancel();
        feed.close();
        link.close();
        ended.run();
    }

    private void plan() {
        if (!accepted || over || underWay || reading > 0) {
            return;
        }
        next.cancel();
        Instant now = timers.now();
        Optional<Instant> due = owed ? Optional.of(now) : feed.hasNews() ? Optional.of(pace.earliest()) : pace.latest();
        if (due.isPresent() && due.get().isAfter(now)) {
            next.set(Duration.between(now, due.get()), this::plan);
        } else if (due.isPresent()) {
            send(now);
        }
    }

    private void send(Instant now) {
        owed = false;
        underWay = true;
        pace.sent(now);
        Duration left = Pace.longer(Duration.between(now, expiresAt).plusMillis(500), Duration.ofSeconds(1));
        link.send(
                new SubscriptionState.Live(left, pace.rates()),
                feed.take(),
                answer -> timers.execute(() -> answered(answer)));
    }

    private void answered(NotifierLink.Answer answer) {
        underWay = false;
        if (over) {
            return;
        }
        if (FATAL.contains(answer.status())) {
            end();
            return;
        }
        if (answer.rates() != null) {
            pace.ask(answer.rates(), Duration.between(timers.now(), expiresAt));
        }
        plan();
    }
}
