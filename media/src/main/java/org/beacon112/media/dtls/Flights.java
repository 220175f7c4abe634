package org.beacon112.media.dtls;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The datagrams of one handshake, between its thread and the event loop. */
final class Flights {
    private static final int MAX_DATAGRAMS = 32;

    private final BlockingQueue<byte[]> received = new ArrayBlockingQueue<>(MAX_DATAGRAMS);
    private final List<byte[]> lastSent = new CopyOnWriteArrayList<>();
    private final Consumer<byte[]> wire;
    private boolean answered;
    private volatile boolean closed;

    Flights(Consumer<byte[]> wire) {
        this.wire = wire;
    }

    /** Drops what does not fit: DTLS sends it again. */
    void put(byte[] datagram) {
        received.offer(datagram);
    }

    byte @Nullable [] take(int waitMillis) throws IOException {
        try {
            byte[] datagram = closed ? null : received.poll(waitMillis, TimeUnit.MILLISECONDS);
            if (closed) {
                throw new IOException("the stream was closed");
            }
            answered |= datagram != null;
            return datagram;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the handshake was interrupted", e);
        }
    }

    void send(byte[] datagram) {
        if (answered) {
            lastSent.clear();
            answered = false;
        }
        if (lastSent.size() < MAX_DATAGRAMS) {
            lastSent.add(datagram);
        }
        if (!closed) {
            wire.accept(datagram);
        }
    }

    /** RFC 6347, 4.2.4: who sent the last flight repeats it for a peer that shows it never came. */
    void repeatLast() {
        lastSent.forEach(wire);
    }

    void close() {
        closed = true;
        put(new byte[0]);
    }
}
