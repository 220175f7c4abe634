package org.beacon112.ejb.console;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.Counter;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.Inet6Address;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.beacon112.ejb.audit.AuditLog;
import org.beacon112.ejb.node.Digests;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.Secret;
import org.beacon112.persistence.audit.AuditEntry;
import org.beacon112.settings.Network;
import org.jspecify.annotations.Nullable;

/** Where every password that a client sends is checked: throttled, bounded, and audited when it is wrong. */
@ApplicationScoped
public class Gate {
    private static final Duration BUSY = Duration.ofSeconds(1);

    /** So that guessing from many addresses cannot crowd other entries out of the audit log. */
    private static final int AUDITED_A_MINUTE = 120;

    public sealed interface Verdict {}

    public record Admitted(UserAccount account) implements Verdict {}

    /** Also for a user who is unknown or disabled. */
    public record Wrong() implements Verdict {}

    /**
     * The password was not looked at.
     *
     * @param repetition whether that is because the client has been told often enough that it is wrong
     */
    public record Delayed(Duration time, boolean repetition) implements Verdict {}

    /**
     * @param address the client's
     * @param marks those of {@link #mark} that its browser holds
     */
    public record Client(String address, List<String> marks) {}

    private final Throttle throttle = new Throttle(Clock.systemUTC());
    private final HashingLine line = new HashingLine();

    @Inject
    private Users users;

    @Inject
    private Secret secret;

    @Inject
    private AuditLog audit;

    @Inject
    private Metrics metrics;

    private Counter failures;
    private Counter delays;
    private Instant minute = Instant.EPOCH;
    private int audited;

    @PostConstruct
    void start() {
        failures = metrics.counter("sign.in.failures", "Wrong passwords, at the console or by HTTP Basic");
        delays = metrics.counter("sign.in.throttled", "Attempts that were told to wait");
    }

    /** For a browser in which this user has signed in. With it, guesses from the same address do not count against them. */
    public String mark(UserAccount account) {
        return secret.derive("browser", account.name(), account.secret());
    }

    public Verdict attempt(String name, String password, Client client) {
        Optional<UserAccount> account = users.enabled(name).filter(UserAccount::hasPassword);
        boolean known = !client.marks().isEmpty()
                && account.map(this::mark)
                        .filter(mark -> client.marks().stream().anyMatch(held -> Digests.same(held, mark)))
                        .isPresent();
        String stored = account.map(UserAccount::secret).orElse("");
        Throttle.Attempt attempt = new Throttle.Attempt(
                // With the stamp, so that a reset ends the wait.
                Digests.fingerprint(
                        name + "\n" + account.map(UserAccount::stamp).orElse("")),
                known ? "browser of " + name : network(client.address()),
                users.passwords().print(stored, password));
        Verdict verdict;
        if (users.passwords().isQuick(stored, password)) {
            // In one step, or guesses sent side by side would all pass before the first is counted.
            synchronized (throttle) {
                verdict = judge(attempt, account, password);
            }
        } else if (line.enter(attempt.origin(), known)) {
            try {
                verdict = judge(attempt, account, password);
            } finally {
                line.leave(attempt.origin());
            }
        } else {
            verdict = new Delayed(BUSY, false);
        }
        report(verdict, name, client);
        return verdict;
    }

    private Verdict judge(Throttle.Attempt attempt, Optional<UserAccount> account, String password) {
        Duration guessing = throttle.delay(attempt);
        Duration delay = guessing.isZero() ? throttle.delayOfRepetition(attempt) : guessing;
        if (!delay.isZero()) {
            return new Delayed(delay, guessing.isZero());
        }
        // The account may have changed while the hash was worked out.
        if (account.isPresent()
                && users.authenticate(account.get().name(), password).isPresent()
                && users.enabled(account.get().name()).equals(account)) {
            throttle.succeeded(attempt);
            return new Admitted(account.get());
        }
        throttle.failed(attempt);
        return new Wrong();
    }

    private void report(Verdict verdict, String name, Client client) {
        if (verdict instanceof Delayed) {
            delays.increment();
        } else if (verdict instanceof Wrong) {
            // A name that is no user's may be a password in the wrong field.
            Optional<UserAccount> account = users.find(name);
            refused(
                    account.isPresent() ? name : null,
                    client.address(),
                    account.map(found -> found.disabled() ? "The user is disabled." : "The password is wrong.")
                            .orElse("There is no such user."));
        }
    }

    /** Records a sign-in that has failed. */
    public synchronized void refused(@Nullable String user, String address, String cause) {
        failures.increment();
        Instant now = Instant.now();
        if (!now.truncatedTo(ChronoUnit.MINUTES).equals(minute)) {
            minute = now.truncatedTo(ChronoUnit.MINUTES);
            audited = 0;
        }
        if (audited++ < AUDITED_A_MINUTE) {
            audit.record(new AuditEntry(
                    0,
                    now,
                    requireNonNullElse(user, "(unknown)"),
                    address,
                    AuditEntry.Kind.SIGN_IN,
                    "sign-in",
                    null,
                    401,
                    cause));
        }
    }

    /** One subscriber has a whole /64 of IPv6. */
    static String network(String address) {
        return Network.literal(address.replaceFirst("%.*", ""))
                .filter(Inet6Address.class::isInstance)
                .map(wide -> HexFormat.of().formatHex(wide.getAddress(), 0, 8))
                .orElse(address);
    }
}
