package org.beacon112.ejb.lis;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.protocol.held.Presence;

/** Tells listeners of updates, in order, on a thread that no push waits for. */
final class Watchers implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Watchers.class.getName());
    private static final int MAX_WAITING = 20_000;

    private final Map<String, Set<Consumer<Presence>>> byDevice = new ConcurrentHashMap<>();
    private final ExecutorService thread;

    Watchers(ThreadFactory threads) {
        thread = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(MAX_WAITING),
                threads,
                (task, pool) -> LOG.warning("A location update was not passed on, since too many are waiting"));
    }

    /** Returns what removes the listener. */
    Runnable add(String device, Consumer<Presence> listener) {
        byDevice.compute(device, (key, listeners) -> {
            Set<Consumer<Presence>> all = listeners == null ? ConcurrentHashMap.newKeySet() : listeners;
            all.add(listener);
            return all;
        });
        return () -> byDevice.computeIfPresent(device, (key, listeners) -> {
            listeners.remove(listener);
            return listeners.isEmpty() ? null : listeners;
        });
    }

    void updated(String device, Presence presence) {
        if (byDevice.containsKey(device)) {
            thread.execute(() -> byDevice.getOrDefault(device, Set.of()).forEach(listener -> tell(listener, presence)));
        }
    }

    @Override
    public void close() {
        thread.shutdown();
    }

    private static void tell(Consumer<Presence> listener, Presence presence) {
        try {
            listener.accept(presence);
        } catch (RuntimeException e) {
            LOG.severe("A watcher of a location failed: " + Failures.kind(e));
        }
    }
}
