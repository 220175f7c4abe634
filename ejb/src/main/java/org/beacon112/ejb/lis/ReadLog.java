package org.beacon112.ejb.lis;

import io.micrometer.core.instrument.Counter;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.persistence.lis.LocationRead;
import org.beacon112.persistence.lis.ReadStore;
import org.beacon112.persistence.outage.Availability;
import org.beacon112.protocol.held.Identity;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The audit of reads, written behind: no call waits for it, or fails with it. */
@ApplicationScoped
public class ReadLog {
    private static final int CAPACITY = 100_000;
    private static final Duration GATHER = Duration.ofMillis(100);

    @Inject
    private Settings settings;

    @Inject
    private ReadStore store;

    @Inject
    private Availability availability;

    @Inject
    private Metrics metrics;

    @Resource
    private ManagedThreadFactory threads;

    private BatchWriter<LocationRead> writer;
    private Counter lost;

    @PostConstruct
    void start() {
        lost = metrics.counter("lis.audit.lost", "Reads of locations that could not be recorded");
        writer = new BatchWriter<>("beacon112-location-reads", CAPACITY, GATHER, threads, this::write);
    }

    /** Newest first. A null matches any. */
    public List<LocationRead> before(long id, @Nullable Identity device, @Nullable String reader, int limit) {
        return store.before(id, device == null ? null : device.key(), reader, limit);
    }

    Audit audit() {
        return (reader, askedBy, finding) -> {
            Identity device = finding.device();
            LocationRead read = new LocationRead(
                    0,
                    Instant.now(),
                    reader.name(),
                    device == null ? null : device.key(),
                    askedBy,
                    finding.outcome(),
                    finding.server(),
                    reader.correlationId());
            if (!writer.offer(read)) {
                lost.increment();
            }
        };
    }

    void eraseOld() {
        store.eraseBefore(Instant.now().minus(settings.get(LisKeys.AUDIT_RETENTION)));
    }

    void stop() {
        writer.close();
    }

    private void write(List<LocationRead> batch) {
        try {
            writer.outlasting(availability::isUp, () -> store.add(batch));
        } catch (RuntimeException e) {
            lost.increment(batch.size());
            throw e;
        }
    }
}
