package org.beacon112.ejb.events;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.protocol.event.Rates;
import org.jspecify.annotations.Nullable;

/** When a subscription's next NOTIFY is due (RFC 6446). */
final class Pace {
    /** No subscriber gets more than 20 a second, or is sent the same more than 10 times a second. */
    private static final Duration LEAST_THROTTLE = Duration.ofMillis(50);

    private static final Duration LEAST_FORCE = Duration.ofMillis(100);
    /** The adaptive rate's period, in its own intervals. */
    private static final int PERIOD = 10;

    private static final int MAX_HISTORY = 100;

    private final Rates defaults;
    private final Duration floor;
    private final Deque<Instant> history = new ArrayDeque<>();

    private Rates rates = Rates.NONE;
    private Instant last = Instant.EPOCH;

    /** @param floor the least throttle, whatever a subscriber asks for */
    Pace(Rates defaults, Duration floor) {
        this.defaults = defaults;
        this.floor = longer(floor, LEAST_THROTTLE);
    }

    /** A default gives way to what was asked, and a minimum rate to the maximum (RFC 6446, 5.3 and 8). */
    void ask(Rates asked, Duration expires) {
        Duration throttle = asked.throttle();
        if (throttle == null) {
            throttle = Stream.of(asked.force(), asked.adaptive())
                    .filter(Objects::nonNull)
                    .reduce(requireNonNullElse(defaults.throttle(), floor), Pace::shorter);
        }
        throttle = longer(shorter(throttle, expires), floor);
        rates = new Rates(
                asked.throttle() == null && defaults.throttle() == null ? null : throttle,
                slowerThan(throttle, asked.force() == null ? defaults.force() : asked.force()),
                slowerThan(throttle, asked.adaptive()));
    }

    /** As adopted. */
    Rates rates() {
        return rates;
    }

    void sent(Instant now) {
        last = now;
        Duration adaptive = rates.adaptive();
        if (adaptive != null) {
            history.add(now);
            Instant start = now.minus(adaptive.multipliedBy(PERIOD));
            while (history.size() > MAX_HISTORY || !history.element().isAfter(start)) {
                history.remove();
            }
        }
    }

    /** For news. */
    Instant earliest() {
        return last.plus(requireNonNullElse(rates.throttle(), floor));
    }

    /** Without news. */
    Optional<Instant> latest() {
        Duration adaptive = rates.adaptive();
        // RFC 6446, 7.4: count / (rate² × period)
        Duration timeout =
                adaptive == null ? null : adaptive.multipliedBy(history.size()).dividedBy(PERIOD);
        return Stream.of(rates.force(), timeout)
                .filter(Objects::nonNull)
                .reduce(Pace::shorter)
                .map(last::plus)
                .map(due -> due.isBefore(earliest()) ? earliest() : due);
    }

    static Duration shorter(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }

    static Duration longer(Duration one, Duration other) {
        return one.compareTo(other) > 0 ? one : other;
    }

    private static @Nullable Duration slowerThan(Duration throttle, @Nullable Duration interval) {
        return interval == null ? null : longer(longer(interval, throttle), LEAST_FORCE);
    }
}
