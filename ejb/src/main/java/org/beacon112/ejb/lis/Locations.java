package org.beacon112.ejb.lis;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.persistence.PersistenceException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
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
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.outage.Detour;
import org.beacon112.persistence.lis.LocationStore;
import org.beacon112.persistence.lis.StoredLocation;
import org.beacon112.persistence.outage.Refusals;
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
    private static final int MAX_SPOOLED_BYTES = 64 * 1024 * 1024;
    private static final int ERASE_AT_ONCE = 5_000;
    private static final int ERASED_BEFORE_REBUILD = 100_000;

    private record Push(Report report, List<StoredLocation> rows) {}

    private record Entry(List<Push> pushes, CompletableFuture<Void> durable) {}

    /** For the other nodes of a cluster: the rows of each device. */
    private record Pushed(Map<String, List<StoredLocation>> devices) {}

    /** @param changed all rows of each device that has a written one */
    private record Merger(List<StoredLocation> written, Map<String, List<StoredLocation>> changed) {}

    private final LocationStore store;
    private final Detour<StoredLocation> detour;
    private final Runnable sync;
    private final Supplier<Duration> retention;
    private final InstantSource clock;
    private final BiConsumer<String, Presence> onUpdate;
    private final KnownDevices known = new KnownDevices();
    private final ThreadPoolExecutor readers;
    private final BatchWriter<Entry> writer;

    /** A call follows its push within moments, and then needs no database. */
    private final Cache<String, List<StoredLocation>> recent =
            cache(MAX_RECENT_BYTES).expireAfterWrite(Duration.ofMinutes(10)).build();

    /** What is known of the devices that have a location in the spool. */
    private final Cache<String, List<StoredLocation>> spooled =
            cache(MAX_SPOOLED_BYTES).build();

    private volatile Consumer<Pushed> others = pushed -> {};
    private volatile BooleanSupplier cutOff = () -> false;
    private long erasedSinceRebuild = ERASED_BEFORE_REBUILD;

    /**
     * @param sync makes a commit durable
     * @param onUpdate is told all that is known of a device, by its key, after each change
     */
    Locations(
            LocationStore store,
            Detour<StoredLocation> detour,
            Runnable sync,
            Supplier<Duration> retention,
            InstantSource clock,
            ThreadFactory threads,
            BiConsumer<String, Presence> onUpdate) {
        this.store = store;
        this.detour = detour;
        this.sync = sync;
        this.retention = retention;
        this.clock = clock;
        this.onUpdate = onUpdate;
        readers = new ThreadPoolExecutor(
                READERS, READERS, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), threads);
        readers.prestartAllCoreThreads();
        writer = new BatchWriter<>("beacon112-locations", MAX_WAITING, Duration.ZERO, threads, this::commit);
        detour.replayBy(this::replay);
    }

    void join(Cluster.Joining cluster) {
        others = cluster.peers()::tell;
        cutOff = () -> cluster.roster().isCutOff(cluster.peers());
        cluster.peers().hear(Pushed.class, (node, pushed) -> pushed.devices().forEach(this::learn));
        cluster.peers().whenMet(node -> doubt());
        cluster.peers().whenLost(node -> doubt());
    }

    /** Makes findable what an earlier run has left in the spool. */
    void restore() {
        detour.leftOver(row -> spooled.asMap().merge(row.device(), List.of(row), Locations::newest));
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
        List<StoredLocation> unstored = spooled.getIfPresent(device.key());
        List<StoredLocation> rows;
        if (unstored == null && cutOff.getAsBoolean()) {
            rows = null;
        } else if (unstored == null) {
            rows = known.mayHold(device.key()) ? recent.getIfPresent(device.key()) : List.of();
        } else {
            rows = detour.isClear() ? null : unstored;
        }
        if (rows != null) {
            return completedFuture(reports(rows));
        }
        try {
            return CompletableFuture.supplyAsync(
                    () -> {
                        if (deadline.hasPassed()) {
                            throw new CompletionException(new TimeoutException());
                        }
                        return reports(
                                unstored == null
                                        ? store.of(List.of(device.key()))
                                        : withStored(device.key(), unstored));
                    },
                    readers);
        } catch (RejectedExecutionException e) {
            return CompletableFuture.failedFuture(overloaded());
        }
    }

    /** After their rows have been erased. */
    void forget(Set<String> devices) {
        recent.invalidateAll(devices);
        spooled.invalidateAll(devices);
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
        spooled.asMap()
                .keySet()
                .forEach(device ->
                        spooled.asMap().computeIfPresent(device, (same, rows) -> detour.holds(device) ? rows : null));
        if (erasedSinceRebuild >= ERASED_BEFORE_REBUILD || known.isForgotten()) {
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
        boolean clear = detour.isClear();
        Map<Boolean, List<Entry>> byWay =
                batch.stream().collect(Collectors.partitioningBy(entry -> clear && !isHeld(entry)));
        spool(byWay.getOrDefault(false, List.of()));
        List<Entry> straight = byWay.getOrDefault(true, List.of());
        try {
            if (!straight.isEmpty()) {
                stored(straight, detour.attempt(() -> write(pushes(straight))));
            }
        } catch (RuntimeException | Error e) {
            if (Refusals.isRefusal(e)) {
                // A row may have been erased under the transaction.
                insist(straight);
            } else {
                spool(straight);
            }
        }
    }

    private void spool(List<Entry> batch) {
        List<Push> pushes = pushes(batch);
        Merger merger =
                merge(pushes, devices(pushes).stream().flatMap(this::inMemory).toList());
        if (!detour.keep(merger.written())) {
            refuse(batch.stream().filter(this::isHeld).toList());
            insist(batch.stream().filter(entry -> !entry.durable().isDone()).toList());
            return;
        }
        spooled.putAll(merger.changed());
        recent.invalidateAll(merger.changed().keySet());
        done(batch, merger.changed());
    }

    /** The last try, without the spool and without a time limit. */
    private void insist(List<Entry> batch) {
        try {
            if (!batch.isEmpty()) {
                stored(batch, write(pushes(batch)));
            }
        } catch (RuntimeException | Error e) {
            LOG.severe(batch.size() + " pushed locations were refused: " + Failures.kind(e));
            refuse(batch);
        }
    }

    private void stored(List<Entry> batch, Map<String, List<StoredLocation>> changed) {
        recent.putAll(changed);
        spooled.invalidateAll(changed.keySet());
        done(batch, changed);
    }

    private void done(List<Entry> batch, Map<String, List<StoredLocation>> changed) {
        changed.keySet().forEach(known::add);
        others.accept(new Pushed(changed));
        batch.forEach(entry -> entry.durable().complete(null));
        changed.forEach((device, rows) -> onUpdate.accept(device, Report.ranked(reports(rows))));
    }

    private void learn(String device, List<StoredLocation> rows) {
        known.add(device);
        onUpdate.accept(
                device,
                Report.ranked(reports(recent.asMap()
                        .compute(device, (same, before) -> newest(requireNonNullElse(before, List.of()), rows)))));
    }

    /** Pushes at another node may have been missed. Without the database, memory is all that there is. */
    private void doubt() {
        known.forget();
        if (detour.isClear()) {
            recent.invalidateAll();
        }
    }

    private static void refuse(List<Entry> batch) {
        batch.forEach(entry -> entry.durable()
                .completeExceptionally(
                        new HeldException(HeldError.GENERAL_LIS_ERROR, "the location could not be stored")));
    }

    /** Returns all rows of each device that has changed. */
    private Map<String, List<StoredLocation>> write(List<Push> pushes) {
        Merger merger = merge(pushes, store.of(devices(pushes)));
        store.put(merger.written());
        sync.run();
        return merger.changed();
    }

    /** Another node, or a replay before a crash, may have stored a later one. */
    private void replay(List<StoredLocation> rows) {
        List<StoredLocation> stored =
                store.of(rows.stream().map(StoredLocation::device).collect(Collectors.toSet()));
        Map<List<String>, Instant> times =
                stored.stream().collect(Collectors.toMap(Locations::key, StoredLocation::at));
        List<Push> pushes = rows.stream()
                .filter(row -> row.at().isAfter(times.getOrDefault(key(row), Instant.MIN)))
                .flatMap(row -> report(row).map(report -> new Push(report, List.of(row))).stream())
                .toList();
        store.put(merge(pushes, stored).written());
        sync.run();
        rows.forEach(row -> known.add(row.device()));
        others.accept(new Pushed(
                Stream.concat(stored.stream(), rows.stream()).collect(Collectors.groupingBy(StoredLocation::device))));
    }

    private Merger merge(List<Push> pushes, List<StoredLocation> before) {
        Map<List<String>, StoredLocation> rows = new HashMap<>();
        before.forEach(row -> rows.put(key(row), row));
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
        Map<String, List<StoredLocation>> changed =
                rows.values().stream().collect(Collectors.groupingBy(StoredLocation::device));
        changed.keySet()
                .retainAll(written.values().stream().map(StoredLocation::device).collect(Collectors.toSet()));
        return new Merger(List.copyOf(written.values()), changed);
    }

    /** The spool has some of the device's sources, and the database perhaps others. */
    private List<StoredLocation> withStored(String device, List<StoredLocation> unstored) {
        try {
            return newest(store.of(List.of(device)), unstored);
        } catch (PersistenceException e) {
            return unstored;
        }
    }

    private Stream<StoredLocation> inMemory(String device) {
        return Stream.of(spooled, recent)
                .flatMap(cache -> Stream.ofNullable(cache.getIfPresent(device)))
                .limit(1)
                .flatMap(List::stream);
    }

    private boolean isHeld(Entry entry) {
        return devices(entry.pushes()).stream().anyMatch(detour::holds);
    }

    private static List<Push> pushes(List<Entry> batch) {
        return batch.stream().flatMap(entry -> entry.pushes().stream()).toList();
    }

    private static Set<String> devices(List<Push> pushes) {
        return pushes.stream()
                .flatMap(push -> push.rows().stream())
                .map(StoredLocation::device)
                .collect(Collectors.toSet());
    }

    /** Of each source. */
    private static List<StoredLocation> newest(List<StoredLocation> some, List<StoredLocation> others) {
        return List.copyOf(Stream.concat(some.stream(), others.stream())
                .collect(Collectors.toMap(
                        StoredLocation::source,
                        row -> row,
                        BinaryOperator.maxBy(Comparator.comparing(StoredLocation::at))))
                .values());
    }

    private static Caffeine<String, List<StoredLocation>> cache(int bytes) {
        return Caffeine.newBuilder()
                .maximumWeight(bytes)
                .weigher((String device, List<StoredLocation> rows) ->
                        rows.stream().mapToInt(row -> row.pidfLo().length).sum());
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
