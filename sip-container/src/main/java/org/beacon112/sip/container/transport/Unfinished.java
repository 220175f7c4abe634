package org.beacon112.sip.container.transport;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Bounds the memory that all connections hold for half-received messages. The message that began longest ago gives way,
 * since a real one is soon whole, and its sender would repeat it. Thread-safe.
 */
final class Unfinished {
    /** No more than a connection costs anyhow, so a slow caller's short message is never displaced. */
    static final int FREE_BYTES = 4096;

    interface Holder {
        /** Any thread may ask. */
        void displace();
    }

    private final Map<Holder, Long> oldestFirst = new LinkedHashMap<>();
    private final long maxBytes;
    private long bytes;

    Unfinished(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Notes what it holds now, and keeps its place in the order. */
    void hold(Holder holder, long size) {
        makeRoom(holder, size).forEach(Holder::displace);
    }

    synchronized void release(Holder holder) {
        Long held = oldestFirst.remove(holder);
        bytes -= held == null ? 0 : held;
    }

    private synchronized List<Holder> makeRoom(Holder holder, long size) {
        Long before = oldestFirst.put(holder, size);
        bytes += size - (before == null ? 0 : before);
        List<Holder> displaced = new ArrayList<>();
        for (Iterator<Map.Entry<Holder, Long>> all = oldestFirst.entrySet().iterator();
                bytes > maxBytes;
                all.remove()) {
            Map.Entry<Holder, Long> oldest = all.next();
            bytes -= oldest.getValue();
            displaced.add(oldest.getKey());
        }
        return displaced;
    }
}
