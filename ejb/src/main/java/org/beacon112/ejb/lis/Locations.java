package org.beacon112.ejb.lis;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.lis.LocationStore;
import org.beacon112.persistence.lis.StoredLocation;
import org.beacon112.protocol.held.HeldError;
import org.beacon112.protocol.held.HeldException;
import org.beacon112.protocol.held.Identity;
import org.beacon112.protocol.held.Presence;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;

/** The locations that this node holds. No method but {@link #eraseOld} waits for the database. */
final class Locations implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Locations.class.getName());
    private static final int READERS = 4;
    private static final int MAX_WAITING = 2_000;
    private static final int MAX_STORED_BYTES = 256 * 1024;
    private static final int MAX_RECENT_BYTES = 32 * 1024 * 1024;
    private static final int ERASE_AT_ONCE = 5_000;
    private static final int ERASED_BEFORE_REBUILD = 100_000;

    private record Push(Report report, List<StoredLocation> rows) {}

    private record Entry(List<Push> pushes, CompletableFuture<Void> durable) {}

    private final LocationStore store;
    private final Runnable sync;
    private final Supplier<Duration> retention;
    private final InstantSource clock;
    private final BiConsumer<String, Presence> onUpdate;
    private final KnownDevices known = new KnownDevices();
    private final ThreadPoolExecutor readers;
    private final BatchWriter<Entry> writer;

    /** A call follows its push within moments, and then needs no database. Only the writer fills this. */
    private final Cache<String, List<StoredLocation>> recent = Caffeine.newBuilder()
            .maximumWeight(MAX_RECENT_BYTES)
            .<String, List<StoredLocation>>weigher((device, rows) ->
                    rows.stream().mapToInt(row -> row.pidfLo().length).sum())
            .expireAfterWrite(Duration.ofMinutes(10))
            .build();

    private long erasedSinceRebuild = ERASED_BEFORE_REBUILD;

    /**
     * @param sync makes a commit durable
     * @param onUpdate is told all that is known of a device, by its key, after each change
     */
    Locations(
            LocationStore store,
            Runnable sync,
            Supplier<Duration> retention,
            InstantSource clock,
            ThreadFactory threads,
            BiConsumer<String, Presence> onUpdate) {
        this.store = store;
        this.sync = sync;
        this.retention = retention;
        this.clock = clock;
        this.onUpdate = onUpdate;
        readers = new ThreadPoolExecutor(
                READERS, READERS, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), threads);
        readers.prestartAllCoreThreads();
        writer = new BatchWriter<>("beacon112-locations", MAX_WAITING, Duration.ZERO, threads, this::commit);
    }

    /** Completes once the locations are durable under each of the device's identities. */
    CompletableFuture<Void> put(List<Identity> devices, Presence presence, String by) {
        Instant now = clock.instant().truncatedTo(ChronoUnit.MICROS);
        List<Push> pushes = new ArrayList<>();
        presence.bySource().forEach((source, part) -> {
            byte[] document = part.write(devices.get(0).entity());
            if (document.length > MAX_STORED_BYTES) {
                throw new HeldException(HeldError.REQUEST_ERROR, "the location is too large to be stored");
            }
            Shape shape = part.locations().stream()
                    .map(Location::shape)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            pushes.add(new Push(
                    new Report(source, part, now),
                    devices.stream()
                            .map(device -> new StoredLocation(device.key(), source, now, by, document, shape))
                            .toList()));
        });
        Entry entry = new Entry(pushes, new CompletableFuture<>());
        return writer.offer(entry) ? entry.durable() : CompletableFuture.failedFuture(overloaded());
    }

    /** Complete on return if the device is unknown, or has just been pushed. */
    CompletableFuture<List<Report>> of(Identity device, Deadline deadline) {
        List<StoredLocation> rows = known.mayHold(device.key()) ? recent.getIfPresent(device.key()) : List.of();
        if (rows != null) {
            return completedFuture(reports(rows));
        }
        try {
            return CompletableFuture.supplyAsync(
                    () -> {
                        if (deadline.hasPassed()) {
                            throw new CompletionException(new TimeoutException());
                        }
                        return reports(store.of(List.of(device.key())));
                    },
                    readers);
        } catch (RejectedExecutionException e) {
            return CompletableFuture.failedFuture(overloaded());
        }
    }

    /** After their rows have been erased. */
    void forget(Set<String> devices) {
        recent.invalidateAll(devices);
    }

    /** The first call also learns which devices are stored. One thread at a time. */
    void eraseOld() {
        Instant before = clock.instant().minus(retention.get());
        for (int erased = ERASE_AT_ONCE; erased >= ERASE_AT_ONCE && !readers.isShutdown(); ) {
            erased = store.eraseBefore(before, ERASE_AT_ONCE);
            erasedSinceRebuild += erased;
        }
        recent.asMap()
                .values()
                .removeIf(rows -> rows.stream().anyMatch(row -> !row.at().isAfter(before)));
        if (erasedSinceRebuild >= ERASED_BEFORE_REBUILD) {
            known.rebuild(store);
            erasedSinceRebuild = 0;
        }
    }

    /** Interrupts no thread, since that would close H2's file. */
    @Override
    public void close() {
        readers.shutdown();
        writer.close();
    }

    private void commit(List<Entry> batch) {
        Map<String, List<StoredLocation>> changed;
        try {
            changed = write(batch);
        } catch (RuntimeException | Error first) {
            try {
                // A row may have been erased under the transaction, or a kept connection closed.
                changed = write(batch);
            } catch (RuntimeException | Error e) {
                LOG.severe(batch.size() + " pushed locations were refused: " + Failures.kind(e));
                batch.forEach(entry -> entry.durable()
                        .completeExceptionally(
                                new HeldException(HeldError.GENERAL_LIS_ERROR, "the location could not be stored")));
                return;
            }
        }
        recent.putAll(changed);
        changed.keySet().forEach(known::add);
        batch.forEach(entry -> entry.durable().complete(null));
        changed.forEach((device, rows) -> onUpdate.accept(device, Report.ranked(reports(rows))));
    }

    /** Returns all rows of each device that has changed. */
    private Map<String, List<StoredLocation>> write(List<Entry> batch) {
        List<Push> pushes =
                batch.stream().flatMap(entry -> entry.pushes().stream()).toList();
        Map<List<String>, StoredLocation> rows = new HashMap<>();
        store.of(pushes.stream()
                        .flatMap(push -> push.rows().stream())
                        .map(StoredLocation::device)
                        .collect(Collectors.toSet()))
                .forEach(row -> rows.put(key(row), row));
        Map<List<String>, StoredLocation> written = new HashMap<>();
        for (Push push : pushes) {
            for (StoredLocation row : push.rows()) {
                if (Optional.ofNullable(rows.get(key(row)))
                        .flatMap(this::report)
                        .filter(push.report()::isOlderThan)
                        .isEmpty()) {
                    rows.put(key(row), row);
                    written.put(key(row), row);
                }
            }
        }
        store.put(written.values());
        sync.run();
        Map<String, List<StoredLocation>> changed =
                rows.values().stream().collect(Collectors.groupingBy(StoredLocation::device));
        changed.keySet()
                .retainAll(written.values().stream().map(StoredLocation::device).collect(Collectors.toSet()));
        return changed;
    }

    private List<Report> reports(List<StoredLocation> rows) {
        return rows.stream().flatMap(row -> report(row).stream()).toList();
    }

    /** Empty if the row is past its retention, or damaged, which must not hide the device's other locations. */
    private Optional<Report> report(StoredLocation row) {
        if (!row.at().plus(retention.get()).isAfter(clock.instant())) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Report(row.source(), Presence.read(XmlReader.read(row.pidfLo())), row.at()));
        } catch (XmlException e) {
            LOG.warning("A stored location cannot be read: " + e.getMessage());
            return Optional.empty();
        }
    }

    private static List<String> key(StoredLocation row) {
        return List.of(row.device(), row.source());
    }

    private static HeldException overloaded() {
        return new HeldException(HeldError.GENERAL_LIS_ERROR, "too many requests are waiting for the database");
    }
}
