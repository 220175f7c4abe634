package org.beacon112.ejb.console;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.beacon112.ejb.node.Digests;
import org.beacon112.ejb.node.Secret;
import org.beacon112.settings.PasswordHash;

/**
 * Checks passwords against their hashes: one at a time, so that guessing takes one core at most, and each only once,
 * since HTTP Basic sends it with every request. What is remembered is keyed, and lives in memory alone.
 */
final class Passwords {
    private static final int REMEMBERED = 20_000;

    private final String key = Secret.randomToken();
    private final Semaphore hashing = new Semaphore(1, true);
    private final BiPredicate<String, String> slowMatch;

    /** The print of the right password, by its hash. */
    private final Cache<String, String> right = Caffeine.newBuilder()
            .maximumSize(REMEMBERED)
            .executor(Runnable::run)
            .build();

    private final Cache<String, Boolean> wrong = Caffeine.newBuilder()
            .maximumSize(REMEMBERED)
            .executor(Runnable::run)
            .build();

    /** @param slowMatch of a hash and a password */
    Passwords(BiPredicate<String, String> slowMatch) {
        this.slowMatch = slowMatch;
    }

    /** Whether {@link #matches} would answer at once. */
    boolean isQuick(String secret, String password) {
        return known(secret, password).isPresent();
    }

    boolean matches(String secret, String password) {
        return known(secret, password)
                .orElseGet(() -> alone(() -> known(secret, password).orElseGet(() -> {
                    boolean matches = slowMatch.test(secret, password);
                    if (matches) {
                        right.put(secret, print(secret, password));
                    } else {
                        wrong.put(print(secret, password), true);
                    }
                    return matches;
                })));
    }

    String hash(String password) {
        String hash = alone(() -> PasswordHash.of(password));
        right.put(hash, print(hash, password));
        return hash;
    }

    /** Tells one guess from another, and gives neither away. */
    String print(String secret, String password) {
        return Digests.of("SHA-256", key + "\n" + secret + "\n" + PasswordHash.normal(password));
    }

    private Optional<Boolean> known(String secret, String password) {
        String print = print(secret, password);
        String expected = PasswordHash.isHash(secret) ? right.getIfPresent(secret) : print(secret, secret);
        if (expected != null) {
            return Optional.of(Digests.same(expected, print));
        }
        return wrong.getIfPresent(print) == null ? Optional.empty() : Optional.of(false);
    }

    private <T> T alone(Supplier<T> work) {
        hashing.acquireUninterruptibly();
        try {
            return work.get();
        } finally {
            hashing.release();
        }
    }
}
