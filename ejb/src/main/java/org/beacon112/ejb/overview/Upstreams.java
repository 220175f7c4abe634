package org.beacon112.ejb.overview;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.fetch.FetchException;

/**
 * How the servers that routing asks have answered of late: another LIS, another ECRF, and the DNS. It sends nothing
 * unasked, and sees what callers get. No method blocks.
 */
@ApplicationScoped
public class Upstreams {
    static final int CRITICAL_FROM = 3;
    static final int MAX_OF_A_ROLE = 50;

    /** A server that is no longer asked cannot show that it has recovered. */
    static final Duration FORGOTTEN_AFTER = Duration.ofHours(1);

    /** A querier may leave less time than any server needs. */
    private static final Duration FAIR = Duration.ofMillis(100);

    private static final Duration DNS_PATIENCE = Duration.ofSeconds(2);

    public enum Role {
        LIS(Alarm.Kind.LIS_FAILING),
        /** Known only from a location reference. A caller chooses its port and path, so it is never critical. */
        NAMED_LIS(Alarm.Kind.LIS_FAILING),
        ECRF(Alarm.Kind.ECRF_FAILING),
        DNS(Alarm.Kind.DNS_FAILING);

        private final Alarm.Kind kind;

        Role(Alarm.Kind kind) {
            this.kind = kind;
        }
    }

    private record Server(Role role, String name) {}

    private record Streak(int failures, String cause, Instant last) {}

    private final Map<Server, Streak> failing = new ConcurrentHashMap<>();
    private final List<Runnable> questions = new CopyOnWriteArrayList<>();
    private final InstantSource clock;

    public Upstreams() {
        this(Clock.systemUTC());
    }

    Upstreams(InstantSource clock) {
        this.clock = clock;
    }

    /**
     * Notes how an exchange over HTTP ends, and returns it.
     *
     * @param deadline at which the exchange fails by itself
     */
    @SuppressWarnings("FutureReturnValueIgnored") // the exchange's owner handles its outcome
    public <T> CompletableFuture<T> follow(
            Role role, String name, Deadline deadline, CompletableFuture<T> exchange, ToIntFunction<T> status) {
        Server server = new Server(role, name);
        boolean fair = deadline.left().compareTo(FAIR) >= 0;
        exchange.whenComplete((answer, failure) -> {
            if (failure != null) {
                FetchException cause = FetchException.of(name, failure);
                if (fair || !cause.isTimeout()) {
                    failed(server, String.valueOf(cause.getMessage()));
                }
            } else if (status.applyAsInt(answer) >= 500 || status.applyAsInt(answer) == 401) {
                failed(server, name + " answered with HTTP " + status.applyAsInt(answer));
            } else {
                failing.remove(server);
            }
        });
        return exchange;
    }

    /** The same for the look-up of a name. */
    @SuppressWarnings("FutureReturnValueIgnored") // the look-up's owner handles its outcome
    public <T> CompletableFuture<T> followLookup(String name, CompletableFuture<T> lookup) {
        Server server = new Server(Role.DNS, name);
        Deadline.in(DNS_PATIENCE).limit(lookup).whenComplete((answer, failure) -> {
            if (failure == null) {
                failing.remove(server);
            } else {
                failed(
                        server,
                        FetchException.of(name, failure).isTimeout()
                                ? "the DNS did not answer in time"
                                : "the DNS gave no address, or could not be asked");
            }
        });
        return lookup;
    }

    /** @param question asks a server something harmless, has the exchange followed, and does not block */
    public void canAsk(Runnable question) {
        questions.add(question);
    }

    public void askAll() {
        questions.forEach(Runnable::run);
    }

    public List<Alarm> alarms() {
        Instant old = clock.instant().minus(FORGOTTEN_AFTER);
        failing.values().removeIf(streak -> streak.last().isBefore(old));
        return failing.entrySet().stream()
                .map(entry -> alarm(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static Alarm alarm(Server server, Streak streak) {
        String count = streak.failures() == 1 ? "request" : streak.failures() + " requests";
        return new Alarm(
                server.role().kind,
                server.name(),
                streak.failures() < CRITICAL_FROM || server.role() == Role.NAMED_LIS
                        ? Alarm.Severity.WARNING
                        : Alarm.Severity.CRITICAL,
                "The last " + count + " failed: " + streak.cause() + ".");
    }

    private void failed(Server server, String cause) {
        if (failing.containsKey(server)
                || failing.keySet().stream()
                                .filter(one -> one.role() == server.role())
                                .count()
                        < MAX_OF_A_ROLE) {
            // The first cause is kept: later requests may only find too many waiting.
            failing.merge(
                    server,
                    new Streak(1, cause, clock.instant()),
                    (known, next) -> new Streak(known.failures() + 1, known.cause(), next.last()));
        }
    }
}
