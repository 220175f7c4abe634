package org.beacon112.ejb.lis;

import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.beacon112.persistence.lis.LocationStore;
import org.jspecify.annotations.Nullable;

/**
 * Tells without the database that a device is unknown: a Bloom filter of 8 MB, wrong about one in 10,000 unknown
 * devices when it holds a million, and never about a stored one.
 */
final class KnownDevices {
    private static final int BITS = 26;
    private static final int HASHES = 3;
    private static final int PAGE = 20_000;

    private volatile @Nullable AtomicLongArray current;
    private @Nullable AtomicLongArray next;

    /** True for every device until the first {@link #rebuild}. */
    boolean mayHold(String device) {
        AtomicLongArray filter = current;
        return filter == null || bits(device).allMatch(bit -> (filter.get(bit >>> 6) & (1L << bit)) != 0);
    }

    /** Call after the commit, so that a rebuild sees either the row or this. */
    synchronized void add(String device) {
        set(current, device);
        set(next, device);
    }

    /** Every device may be stored again, until the next {@link #rebuild} that begins. */
    synchronized void forget() {
        current = null;
        next = null;
    }

    boolean isForgotten() {
        return current == null;
    }

    /** Forgets the devices that have been erased. One thread at a time. */
    void rebuild(LocationStore store) {
        AtomicLongArray filter = new AtomicLongArray(1 << (BITS - 6));
        synchronized (this) {
            next = filter;
        }
        for (List<String> page = store.devicesAfter("", PAGE);
                !page.isEmpty();
                page = store.devicesAfter(page.get(page.size() - 1), PAGE)) {
            page.forEach(device -> set(filter, device));
        }
        synchronized (this) {
            current = next;
            next = null;
        }
    }

    private static void set(@Nullable AtomicLongArray filter, String device) {
        if (filter != null) {
            bits(device).forEach(bit -> filter.accumulateAndGet(bit >>> 6, 1L << bit, (a, b) -> a | b));
        }
    }

    private static IntStream bits(String device) {
        long seed = device.chars().asLongStream().reduce(0, (hash, c) -> hash * 1_000_003 + c);
        return new java.util.SplittableRandom(seed).ints(HASHES, 0, 1 << BITS);
    }
}
