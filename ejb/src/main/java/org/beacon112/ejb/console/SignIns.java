package org.beacon112.ejb.console;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Digests;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Secret;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.console.SignIn;
import org.beacon112.persistence.console.SignInStore;
import org.beacon112.settings.User;

/** Browsers' sign-ins. One ends when it expires, on signing out, and when the user's password changes. */
@ApplicationScoped
public class SignIns {
    /** Longer than any shift. */
    public static final Duration LIFETIME = Duration.ofHours(24);

    private static final Logger LOG = Logger.getLogger(SignIns.class.getName());
    private static final int MAX_SIGN_INS = 10_000;

    private final Cache<String, Instant> expiries = Caffeine.newBuilder()
            .maximumSize(MAX_SIGN_INS)
            .expireAfterWrite(LIFETIME)
            .executor(Runnable::run)
            .build();

    @Inject
    private Users users;

    @Inject
    private SignInStore store;

    @Inject
    private Durability durability;

    public void load() {
        store.remove("", Instant.now());
        store.all().forEach(signIn -> expiries.put(signIn.digest(), signIn.expiresAt()));
    }

    /** Returns the token for the browser to keep. */
    public String open(User user) {
        String token = Secret.randomToken() + "." + user.name();
        SignIn signIn = new SignIn(digest(token, user), Instant.now().plus(LIFETIME));
        expiries.put(signIn.digest(), signIn.expiresAt());
        remember(() -> store.add(signIn));
        return token;
    }

    public Optional<User> user(String token) {
        return users.find(token.substring(token.indexOf('.') + 1)).filter(user -> {
            Instant expiry = expiries.getIfPresent(digest(token, user));
            return expiry != null && Instant.now().isBefore(expiry);
        });
    }

    public void close(String token) {
        user(token).map(user -> digest(token, user)).ifPresent(digest -> {
            expiries.invalidate(digest);
            remember(() -> store.remove(digest, Instant.now()));
        });
    }

    private String digest(String token, User user) {
        return Digests.of("SHA-256", token + "\n" + users.password(user));
    }

    /** A call taker can sign in and out while the database is down. */
    private void remember(Runnable write) {
        try {
            write.run();
            durability.sync();
        } catch (RuntimeException e) {
            LOG.warning("A sign-in or sign-out was not stored: " + Failures.kind(e));
        }
    }
}
