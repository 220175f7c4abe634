package org.beacon112.ejb.console;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import org.beacon112.settings.Rate;

/**
 * Slows guessing. Every wait is bound to where the guesses came from, never to the account alone, so that no one
 * elsewhere can lock its owner out.
 */
final class Throttle {
    /** Of different wrong passwords for one user from one origin; and again of each, repeated. */
    private static final Rate AT_USER = Rate.parse("6/m burst 10");

    /** Over all users, but for those who have signed in from there before. */
    private static final Rate AT_ORIGIN = Rate.parse("30/m burst 50");

    /** Beyond this, from all origins together, a guess at the user counts {@link #UNDER_ATTACK} times. */
    private static final Rate FROM_ANYWHERE = Rate.parse("6/m burst 30");

    private static final int UNDER_ATTACK = 5;
    private static final int CAPACITY = 100_000;

    /**
     * @param origin an address, or a user's known browsers
     * @param print differs with the password
     */
    record Attempt(String user, String origin, String print) {}

    /** When each bucket will be full again. */
    private final Cache<List<String>, Instant> fullAt = table();

    private final Cache<List<String>, Boolean> familiar = table();
    private final InstantSource clock;

    Throttle(InstantSource clock) {
        this.clock = clock;
    }

    /** Zero if the password may be looked at now. */
    synchronized Duration delay(Attempt attempt) {
        boolean isFamiliar = familiar.getIfPresent(pair(attempt)) != null;
        return Collections.max(List.of(
                delay(pair(attempt), AT_USER),
                isFamiliar ? Duration.ZERO : delay(List.of("origin", attempt.origin()), AT_ORIGIN)));
    }

    /** Zero unless this very password has been found wrong again and again. */
    synchronized Duration delayOfRepetition(Attempt attempt) {
        return delay(guess(attempt), AT_USER);
    }

    /** Leaves the failures counted: they may be someone else's at the same address. */
    void succeeded(Attempt attempt) {
        familiar.put(pair(attempt), true);
    }

    /** A client that repeats an outdated password learns nothing, and so does not hold up its neighbours. */
    synchronized void failed(Attempt attempt) {
        if (fullAt.getIfPresent(guess(attempt)) == null) {
            List<String> anywhere = List.of("user", attempt.user());
            boolean attacked = !delay(anywhere, FROM_ANYWHERE).isZero();
            take(pair(attempt), AT_USER, attacked && familiar.getIfPresent(pair(attempt)) == null ? UNDER_ATTACK : 1);
            take(List.of("origin", attempt.origin()), AT_ORIGIN, 1);
            take(anywhere, FROM_ANYWHERE, 1);
        }
        take(guess(attempt), AT_USER, 1);
    }

    private Duration delay(List<String> bucket, Rate rate) {
        Duration delay = owed(bucket).minus(rate.interval().multipliedBy(rate.burst() - 1L));
        return delay.isNegative() ? Duration.ZERO : delay;
    }

    private void take(List<String> bucket, Rate rate, int tokens) {
        Duration most = rate.interval().multipliedBy((long) rate.burst() + UNDER_ATTACK);
        Duration owed = owed(bucket).plus(rate.interval().multipliedBy(tokens));
        fullAt.put(bucket, clock.instant().plus(Collections.min(List.of(owed, most))));
    }

    private Duration owed(List<String> bucket) {
        Instant now = clock.instant();
        Instant full = fullAt.getIfPresent(bucket);
        return full == null || full.isBefore(now) ? Duration.ZERO : Duration.between(now, full);
    }

    private static List<String> pair(Attempt attempt) {
        return List.of("pair", attempt.origin(), attempt.user());
    }

    private static List<String> guess(Attempt attempt) {
        return List.of("guess", attempt.origin(), attempt.user(), attempt.print());
    }

    private static <V> Cache<List<String>, V> table() {
        return Caffeine.newBuilder()
                .maximumSize(CAPACITY)
                .executor(Runnable::run)
                .build();
    }
}
