package org.beacon112.ejb.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Failures;
import org.beacon112.protocol.json.Records;
import org.infinispan.Cache;
import org.infinispan.commons.marshall.WrappedBytes;
import org.infinispan.configuration.cache.CacheMode;
import org.infinispan.configuration.cache.ConfigurationBuilder;
import org.infinispan.configuration.global.GlobalConfigurationBuilder;
import org.infinispan.configuration.global.ShutdownHookBehavior;
import org.infinispan.container.DataContainer;
import org.infinispan.container.entries.CacheEntry;
import org.infinispan.context.Flag;
import org.infinispan.manager.DefaultCacheManager;
import org.infinispan.notifications.Listener;
import org.infinispan.notifications.cachelistener.annotation.CacheEntryCreated;
import org.infinispan.notifications.cachelistener.annotation.CacheEntryModified;
import org.infinispan.notifications.cachelistener.annotation.DataRehashed;
import org.infinispan.notifications.cachelistener.event.CacheEntryEvent;
import org.infinispan.notifications.cachelistener.event.CacheEntryModifiedEvent;
import org.infinispan.notifications.cachelistener.event.DataRehashedEvent;
import org.infinispan.partitionhandling.PartitionHandling;
import org.infinispan.remoting.transport.jgroups.JGroupsTransport;
import org.jgroups.JChannel;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Shared} values, in one replicated Infinispan cache. No request reads it: each value is handed to whoever
 * keeps that kind in memory, so a cache that is rebalancing holds up no call.
 */
public final class SharedState implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(SharedState.class.getName());
    private static final String NAME = "beacon112";
    private static final int MAX_ENTRIES = 300_000;
    private static final int MAX_WAITING = 20_000;

    /** @param run tells this run's entries from those that the node made before a restart */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Entry(String node, UUID run, Instant at, byte[] value) {}

    private record Put(String key, Record value, Instant at, Duration life) {}

    private final String self;
    private final UUID run = UUID.randomUUID();
    private final Executor inTurn;
    private final Map<String, BiConsumer<String, Entry>> kinds = new ConcurrentHashMap<>();
    private final BatchWriter<Put> writer;
    private @Nullable DefaultCacheManager manager;
    private volatile @Nullable Cache<String, byte[]> cache;

    SharedState(String self, Executor inTurn, ThreadFactory threads) {
        this.self = self;
        this.inTurn = inTurn;
        writer = new BatchWriter<>("beacon112-cluster-state", MAX_WAITING, Duration.ZERO, threads, this::write);
    }

    /** @param kind one word */
    public <V extends Record> Shared<V> open(String kind, Class<V> type, Shared.Listener<V> listener) {
        kinds.put(kind, (key, entry) -> listener.learn(entry.node(), key, Records.read(entry.value(), type)));
        return (key, value, life) -> writer.offer(new Put(kind + " " + key, value, Instant.now(), life));
    }

    /** Connects the channel. Call it when all kinds are open. */
    void start(JChannel channel) {
        GlobalConfigurationBuilder global = GlobalConfigurationBuilder.defaultClusteredBuilder();
        global.classLoader(SharedState.class.getClassLoader());
        global.transport()
                .clusterName(NAME)
                .nodeName(self)
                .addProperty(JGroupsTransport.CHANNEL_CONFIGURATOR, new GivenChannel(channel));
        global.shutdown().hookBehavior(ShutdownHookBehavior.DONT_REGISTER);
        global.metrics().gauges(false).histograms(false);
        manager = new DefaultCacheManager(global.build());
        ConfigurationBuilder config = new ConfigurationBuilder();
        config.clustering().cacheMode(CacheMode.REPL_SYNC).remoteTimeout(5, TimeUnit.SECONDS);
        config.clustering().stateTransfer().awaitInitialTransfer(false).timeout(30, TimeUnit.SECONDS);
        // Both sides of a split go on.
        config.clustering()
                .partitionHandling()
                .whenSplit(PartitionHandling.ALLOW_READ_WRITES)
                .mergePolicy(SharedState::latest);
        config.memory().maxCount(MAX_ENTRIES);
        manager.defineConfiguration(NAME, config.build());
        Cache<String, byte[]> started = manager.getCache(NAME);
        started.addListener(new Watcher());
        cache = started;
        learnAll();
    }

    @Override
    public void close() {
        cache = null;
        writer.close();
        if (manager != null) {
            manager.stop();
        }
    }

    private void write(List<Put> batch) {
        Map<String, Put> latest = new HashMap<>();
        batch.forEach(put -> latest.put(put.key(), put));
        Cache<String, byte[]> open = cache;
        if (open == null) {
            return;
        }
        Cache<String, byte[]> blind = open.getAdvancedCache().withFlags(Flag.IGNORE_RETURN_VALUES);
        try {
            CompletableFuture.allOf(latest.values().stream()
                            .map(put -> blind.putAsync(
                                    put.key(),
                                    Records.write(new Entry(self, run, put.at(), Records.write(put.value()))),
                                    put.life().toMillis(),
                                    TimeUnit.MILLISECONDS))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            LOG.warning("Up to " + latest.size() + " values may not have reached the other nodes: " + Failures.kind(e));
        }
    }

    /** A transfer of state fires no event for its entries. */
    private void learnAll() {
        inTurn.execute(() -> {
            Cache<String, byte[]> open = cache;
            if (open != null) {
                DataContainer<String, ?> entries = open.getAdvancedCache().getDataContainer();
                entries.forEach(entry -> learn(entry.getKey(), entry.getValue()));
            }
        });
    }

    private void learn(String key, Object stored) {
        Entry entry = entry(stored);
        String[] words = key.split(" ", 2);
        BiConsumer<String, Entry> kind = kinds.get(words[0]);
        if (kind != null && !entry.run().equals(run)) {
            kind.accept(words[1], entry);
        }
    }

    private static Entry entry(Object stored) {
        return Records.read(stored instanceof WrappedBytes wrapped ? wrapped.getBytes() : (byte[]) stored, Entry.class);
    }

    private static @Nullable CacheEntry<Object, Object> latest(
            @Nullable CacheEntry<Object, Object> preferred, List<CacheEntry<Object, Object>> others) {
        return Stream.concat(Stream.ofNullable(preferred), others.stream())
                .filter(entry -> entry != null && entry.getValue() != null)
                .max(Comparator.comparing(entry -> entry(entry.getValue()).at()))
                .orElse(null);
    }

    /** Infinispan calls it by reflection. */
    @Listener(observation = Listener.Observation.POST)
    public final class Watcher {
        @CacheEntryCreated
        @CacheEntryModified
        public void written(CacheEntryEvent<String, byte[]> event) {
            String key = event.getKey();
            byte[] value = event instanceof CacheEntryModifiedEvent<String, byte[]> modified
                    ? modified.getNewValue()
                    : event.getValue();
            inTurn.execute(() -> learn(key, value));
        }

        @DataRehashed
        public void rebalanced(DataRehashedEvent<String, byte[]> event) {
            learnAll();
        }
    }
}
