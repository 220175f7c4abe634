package org.beacon112.ejb.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.logging.Logger;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Shared;
import org.beacon112.ejb.node.Digests;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.node.Secret;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.console.SignIn;
import org.beacon112.persistence.console.SignInStore;
import org.beacon112.settings.User;

/** Browsers' sign-ins. One ends when it expires, on signing out, and when the user's account changes. */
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
    private Event<Users.Revoked> revoked;

    @Inject
    private Durability durability;

    private volatile Shared<SignIn> shared = Shared.nowhere();

    void join(@Observes Cluster.Joining cluster) {
        shared = cluster.state().open("sign-in", SignIn.class, (node, digest, signIn) -> {
            if (signIn.expiresAt().isAfter(Instant.now())) {
                expiries.put(digest, signIn.expiresAt());
            } else if (expiries.asMap().remove(digest) != null) {
                revoked.fire(new Users.Revoked());
            }
        });
    }

    public void load() {
        users.load();
        remember(() -> store.remove("", Instant.now()));
        store.all().forEach(signIn -> expiries.put(signIn.digest(), signIn.expiresAt()));
    }

    /** Not the sign-ins: the database still has those that ended while it was away. */
    void reload(@Observes Node.Reloading reloading) {
        users.load();
    }

    /** Returns the token for the browser to keep. */
    public String open(User user) {
        return open(users.get(user.name()));
    }

    /** The sign-in is good only for the account as it is given, so a reset that comes between ends it too. */
    public String open(UserAccount account) {
        String token = Secret.randomToken() + "." + URLEncoder.encode(account.name(), UTF_8);
        SignIn signIn = new SignIn(digest(token, account), Instant.now().plus(LIFETIME));
        expiries.put(signIn.digest(), signIn.expiresAt());
        shared.share(signIn.digest(), signIn, LIFETIME);
        remember(() -> store.add(signIn));
        return token;
    }

    public Optional<User> user(String token) {
        return account(token).map(UserAccount::user);
    }

    public void close(String token) {
        account(token).map(account -> digest(token, account)).ifPresent(digest -> {
            expiries.invalidate(digest);
            shared.share(digest, new SignIn(digest, Instant.EPOCH), LIFETIME);
            revoked.fire(new Users.Revoked());
            remember(() -> store.remove(digest, Instant.now()));
        });
    }

    private Optional<UserAccount> account(String token) {
        try {
            return users.enabled(URLDecoder.decode(token.substring(token.indexOf('.') + 1), UTF_8))
                    .filter(account -> {
                        Instant expiry = expiries.getIfPresent(digest(token, account));
                        return expiry != null && Instant.now().isBefore(expiry);
                    });
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static String digest(String token, UserAccount account) {
        return Digests.of("SHA-256", token + "\n" + account.seal());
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
