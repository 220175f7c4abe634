package org.beacon112.ejb.overview;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beacon112.ejb.calllog.RoutedCalls;
import org.beacon112.ejb.directory.Certificates;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.ejb.node.Chores;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.persistence.DatabaseProbe;
import org.beacon112.persistence.outage.Availability;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** Checks the alarms' conditions, on threads of its own: one of them may hang on the database. */
@Startup
@Singleton
@DependsOn("Node")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Monitor {
    private static final Duration PROBE = Duration.ofSeconds(1);

    /** Longer than a wait for a pooled connection. */
    private static final Duration SILENCE = Duration.ofSeconds(10);

    private final Instant startedAt = Instant.now();

    @Inject
    private Settings settings;

    @Inject
    private Alarms alarms;

    @Inject
    private Metrics metrics;

    @Inject
    private NextHops nextHops;

    @Inject
    private QueueStatuses queues;

    @Inject
    private RoutedCalls routedCalls;

    @Inject
    private NodeTls tls;

    @Inject
    private Certificates certificates;

    @Inject
    private DatabaseProbe database;

    @Inject
    private Availability availability;

    @EJB
    private Node node;

    @Resource
    private ManagedThreadFactory threads;

    private Chores chores;
    private volatile Instant databaseHeard = startedAt;
    private volatile boolean databaseFailed;
    private volatile Map<String, Instant> expiries = Map.of();

    @PostConstruct
    void start() {
        Conditions conditions = new Conditions(settings, Clock.systemUTC());
        alarms.watch(() -> isDatabaseUp()
                ? List.of()
                : List.of(Alarm.critical(
                        Alarm.Kind.DATABASE_UNREACHABLE,
                        "",
                        "It last answered at " + databaseHeard.truncatedTo(ChronoUnit.SECONDS) + ".")));
        alarms.watch(() -> Conditions.nextHops(nextHops.all()));
        alarms.watch(() -> Conditions.muteHops(nextHops.mute()));
        alarms.watch(() -> queues.all().stream()
                .flatMap(queue -> conditions.queue(queue).stream())
                .toList());
        alarms.watch(() -> conditions.defaultRoute(routedCalls.count(), routedCalls.countByDefault()));
        alarms.watch(() -> conditions.logs(metrics.counts(".lost")));
        alarms.watch(() -> tls.expiry()
                .map(end -> conditions.certificate(Keys.TLS_KEY_STORE.name(), end))
                .orElse(List.of()));
        alarms.watch(() -> expiries.entrySet().stream()
                .flatMap(file -> conditions.certificate(file.getKey(), file.getValue()).stream())
                .toList());
        alarms.watch(() -> Conditions.mediaPorts(metrics.sum("media.ports"), metrics.sum("media.ports.limit")));
        metrics.gauge("ready", "1 while calls are being routed", () -> node.isReady() ? 1 : 0);
        chores = new Chores(threads);
        chores.repeat(alarms::check, Duration.ofSeconds(1));
        chores.repeat(this::probe, PROBE);
        chores.repeat(this::readCertificates, Duration.ofMinutes(1));
    }

    @PreDestroy
    void stop() {
        chores.close();
    }

    public Instant startedAt() {
        return startedAt;
    }

    private boolean isDatabaseUp() {
        return availability.isUp()
                && !databaseFailed
                && databaseHeard.plus(SILENCE).isAfter(Instant.now());
    }

    /** TLS is judged by the certificate in use. Lists of trusted authorities are not, as they often hold expired ones. */
    private void readCertificates() {
        expiries = certificates.survey().certificates().stream()
                .filter(one -> one.use() == Certificates.Use.STIR || one.use() == Certificates.Use.OWN_AUTHORITY)
                .collect(Collectors.toMap(
                        Certificates.Listed::setting, Certificates.Listed::expiry, (first, later) -> first));
    }

    private void probe() {
        databaseFailed = !availability.isUp() || (availability.isEmbedded() && !database.answers(SILENCE));
        if (!databaseFailed) {
            databaseHeard = Instant.now();
        }
    }
}
