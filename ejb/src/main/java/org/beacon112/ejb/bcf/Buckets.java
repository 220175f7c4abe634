package org.beacon112.ejb.bcf;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.beacon112.settings.Rate;

/** A token bucket for each key. When the table is full, the keys that are seldom used start afresh. */
final class Buckets {
    static final int CAPACITY = 100_000;

    /** When each bucket will be full again, by {@link #nanos}. */
    private final Cache<String, AtomicLong> fullAt =
            Caffeine.newBuilder().maximumSize(CAPACITY).executor(Runnable::run).build();

    private final LongSupplier nanos;

    Buckets(LongSupplier nanos) {
        this.nanos = nanos;
    }

    boolean take(String key, Rate rate) {
        return take(key, rate, false);
    }

    /** @param sparing whether to leave half of the burst to others */
    boolean take(String key, Rate rate, boolean sparing) {
        long interval = rate.interval().toNanos();
        if (interval == 0) {
            return true;
        }
        long now = nanos.getAsLong();
        long allowed = interval * (sparing ? (rate.burst() + 1) / 2 : rate.burst());
        AtomicLong bucket = fullAt.get(key, unknown -> new AtomicLong(now));
        while (true) {
            long before = bucket.get();
            long owed = Math.max(before - now, 0) + interval;
            if (owed > allowed) {
                return false;
            }
            if (bucket.compareAndSet(before, now + owed)) {
                return true;
            }
        }
    }

    /** How many tokens the bucket lacks. */
    long used(String key, Rate rate) {
        AtomicLong bucket = fullAt.getIfPresent(key);
        return bucket == null || rate.interval().isZero()
                ? 0
                : Math.max(bucket.get() - nanos.getAsLong(), 0)
                        / rate.interval().toNanos();
    }

    long size() {
        return fullAt.estimatedSize();
    }
}
