package org.beacon112.ejb.events;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.beacon112.ejb.events.SubscriberLink.Answer;

/** Keeps one dequeue registration at an outside ESRP alive (TS 103 479, 6.2.1). Lives on the timers' thread. */
final class Registration {
    private static final Logger LOG = Logger.getLogger(Registration.class.getName());

    private final String name;
    private final BiConsumer<Duration, Consumer<Answer>> exchange;
    private final Timers timers;
    private final Backoff backoff;
    private final Timer next;

    private Duration expires;
    private boolean stopped;
    private volatile Instant validUntil = Instant.MIN;
    private volatile int status;

    /** @param exchange registers for so long, by HTTP or by SIP, and always answers */
    Registration(
            String name,
            Duration expires,
            Duration retry,
            BiConsumer<Duration, Consumer<Answer>> exchange,
            Timers timers) {
        this.name = name;
        this.expires = expires;
        this.exchange = exchange;
        this.timers = timers;
        backoff = new Backoff(retry);
        next = new Timer(timers);
    }

    void start() {
        exchange.accept(expires, answer -> timers.execute(() -> answered(answer)));
    }

    /** Completes when the ESRP has answered. */
    CompletableFuture<Answer> stop() {
        stopped = true;
        next.cancel();
        CompletableFuture<Answer> answered = new CompletableFuture<>();
        exchange.accept(Duration.ZERO, answered::complete);
        return answered;
    }

    boolean isValid() {
        return timers.now().isBefore(validUntil);
    }

    /** Of the last attempt; 0 before the first has ended. */
    int status() {
        return status;
    }

    private void answered(Answer answer) {
        if (stopped) {
            return;
        }
        Duration granted = requireNonNullElse(answer.expires(), expires);
        if (answer.status() < 300 && !granted.isZero()) {
            validUntil = timers.now().plus(granted);
            backoff.reset();
            next.set(Pace.shorter(granted, expires).dividedBy(2), this::start);
        } else {
            if (answer.status() == 423) {
                expires = Pace.longer(granted, expires);
            } else if (answer.status() != status) {
                LOG.warning("The dequeue registration " + name + " failed with " + answer.status()
                        + ", and will be tried again.");
            }
            next.set(backoff.next(), this::start);
        }
        status = answer.status();
    }
}
