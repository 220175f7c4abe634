package org.beacon112.ejb.esrp;

import io.micrometer.core.instrument.Counter;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.beacon112.ejb.directory.Retention;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.persistence.esrp.RoutingRecord;
import org.beacon112.persistence.esrp.RoutingStore;
import org.beacon112.persistence.outage.Availability;
import org.beacon112.persistence.outage.DatabaseDownException;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The record of routing decisions, written behind: routing never waits for it, and never fails with it. */
@ApplicationScoped
public class RoutingLog {
    private static final Logger LOG = Logger.getLogger(RoutingLog.class.getName());
    private static final int CAPACITY = 50_000;
    private static final int MAX_PER_CALL = 100;
    private static final Duration GATHER = Duration.ofMillis(200);

    /** The account is put into words by the writer, and not while the caller waits. */
    private record Entry(RoutingRecord routing, @Nullable Account account) {
        RoutingRecord row() {
            return account == null ? routing : routing.withGrounds(AccountJson.write(account));
        }
    }

    @Inject
    private Settings settings;

    @Inject
    private RoutingStore store;

    @Inject
    private Availability availability;

    @Inject
    private Metrics metrics;

    @Resource
    private ManagedThreadFactory threads;

    @Resource
    private ManagedScheduledExecutorService timers;

    private BatchWriter<Entry> writer;
    private ScheduledFuture<?> erasing;
    private Counter lost;

    @PostConstruct
    void start() {
        lost = metrics.counter("routing.log.lost", "Routing decisions that could not be stored");
        writer = new BatchWriter<>("beacon112-routing-log", CAPACITY, GATHER, threads, this::write);
        erasing = timers.scheduleWithFixedDelay(this::eraseOld, 1, 60, TimeUnit.MINUTES);
    }

    /** Oldest first. */
    public List<RoutingRecord> byCallId(String callId) {
        return store.byCallId(callId, MAX_PER_CALL);
    }

    List<RoutingRecord> chatsSince(Instant since, int limit) {
        try {
            return store.chatsSince(since, limit);
        } catch (DatabaseDownException e) {
            // The node starts all the same, and routes these chats anew.
            return List.of();
        }
    }

    void add(RoutingRecord routing, @Nullable Account account) {
        if (!writer.offer(new Entry(routing, account))) {
            lost.increment();
        }
    }

    void stop() {
        erasing.cancel(false);
        writer.close();
    }

    private void write(List<Entry> batch) {
        try {
            List<RoutingRecord> rows = batch.stream().map(Entry::row).toList();
            writer.outlasting(availability::isUp, () -> store.add(rows));
        } catch (RuntimeException e) {
            lost.increment(batch.size());
            throw e;
        }
    }

    void sweep(@Observes Retention.Due due) {
        eraseOld();
    }

    private void eraseOld() {
        try {
            store.eraseBefore(Instant.now().minus(settings.get(Keys.ROUTING_LOG_RETENTION)));
        } catch (RuntimeException e) {
            LOG.warning("Old routing decisions were not erased: " + Failures.kind(e));
        }
    }
}
