package org.beacon112.sip.container.stack;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.beacon112.sip.container.transport.Link;

/**
 * What is left of a request over UDP during timer J (RFC 3261, 17.2.2) or L: the final response, to be sent
 * again. Its transaction would hold the request and the session, at some thirty times the size.
 */
final class Answered {
    static final Duration TIMER_J = Duration.ofSeconds(32);

    /** The objects around one response. */
    static final int OVERHEAD = 300;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Entry(Link link, byte[] response, long at) {}

    private final Map<String, Entry> byTransaction = new LinkedHashMap<>();
    private final long maxBytes;
    private final LongSupplier nanos;
    private long bytes;

    /** @param maxBytes beyond it, the oldest are forgotten early */
    Answered(long maxBytes, LongSupplier nanos) {
        this.maxBytes = maxBytes;
        this.nanos = nanos;
    }

    /** @param response empty where retransmissions are only absorbed */
    synchronized void add(String transaction, Link link, byte[] response) {
        if (byTransaction.putIfAbsent(transaction, new Entry(link, response, nanos.getAsLong())) == null) {
            bytes += size(transaction, response);
        }
        expire();
    }

    /** False if the transaction is not known. */
    boolean repeat(String transaction) {
        Entry entry;
        synchronized (this) {
            entry = byTransaction.get(transaction);
        }
        if (entry != null && entry.response().length > 0) {
            entry.link().write(entry.response());
        }
        return entry != null;
    }

    synchronized void expire() {
        long oldest = nanos.getAsLong() - TIMER_J.toNanos();
        for (Iterator<Map.Entry<String, Entry>> entries =
                        byTransaction.entrySet().iterator();
                entries.hasNext(); ) {
            Map.Entry<String, Entry> first = entries.next();
            if (bytes <= maxBytes && first.getValue().at() - oldest > 0) {
                return;
            }
            bytes -= size(first.getKey(), first.getValue().response());
            entries.remove();
        }
    }

    private static int size(String transaction, byte[] response) {
        return transaction.length() + response.length + OVERHEAD;
    }
}
