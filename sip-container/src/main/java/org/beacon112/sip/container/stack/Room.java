package org.beacon112.sip.container.stack;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The room for server transactions, by count and by the bytes of their requests. */
final class Room {
    /** A larger request is no ordinary one. */
    static final int ORDINARY_BYTES = 16 << 10;

    /** Twice what a proxied INVITE holds, with its session and its branch. */
    static final int HEAP_FOR_EACH = 48 << 10;

    /** The rest is kept for dialogs, which must be able to end. */
    private static final double NEW_SHARE = 0.95;

    /** So that large requests cannot crowd out ordinary ones. */
    private static final double LARGE_SHARE = 0.5;

    private final Map<String, Integer> sizes = new ConcurrentHashMap<>();
    private final AtomicLong bytes = new AtomicLong();
    private final long maxCount;
    private final long maxBytes;

    Room(long heapBytes) {
        maxCount = heapBytes / HEAP_FOR_EACH;
        maxBytes = heapBytes / 4;
    }

    boolean fits(int size, boolean inDialog) {
        double share = inDialog ? 1 : NEW_SHARE;
        return sizes.size() < maxCount * share
                && bytes.get() + size <= maxBytes * (size > ORDINARY_BYTES ? LARGE_SHARE : share);
    }

    void take(String transaction, int size) {
        if (sizes.putIfAbsent(transaction, size) == null) {
            bytes.addAndGet(size);
        }
    }

    void release(String transaction) {
        Integer size = sizes.remove(transaction);
        if (size != null) {
            bytes.addAndGet(-size);
        }
    }

    double fill() {
        return Math.max((double) sizes.size() / maxCount, (double) bytes.get() / maxBytes);
    }
}
