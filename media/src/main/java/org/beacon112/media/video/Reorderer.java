package org.beacon112.media.video;

import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.beacon112.media.rtp.RtpPacket;

/** Puts a source's packets in order, and waits a little for one that is missing. */
final class Reorderer {
    private static final int MAX_HELD = 128;
    private static final long PATIENCE = TimeUnit.MILLISECONDS.toNanos(80);

    private final Consumer<RtpPacket> inOrder;
    private final Runnable gap;
    private final TreeMap<Long, RtpPacket> held = new TreeMap<>();
    private boolean started;
    private int ssrc;
    private long next;
    private long waitingSince;

    Reorderer(Consumer<RtpPacket> inOrder, Runnable gap) {
        this.inOrder = inOrder;
        this.gap = gap;
    }

    void put(RtpPacket packet, long nanoTime) {
        int ahead = (short) (packet.sequence() - next);
        if (!started || packet.ssrc() != ssrc || Math.abs(ahead) > 4 * MAX_HELD) {
            started = true;
            ssrc = packet.ssrc();
            next = packet.sequence();
            ahead = 0;
            held.clear();
            gap.run();
        }
        if (ahead == 0) {
            next++;
            inOrder.accept(packet);
            drain(nanoTime);
        } else if (ahead > 0) {
            waitingSince = held.isEmpty() ? nanoTime : waitingSince;
            held.put(next + ahead, packet.copy());
            tick(nanoTime);
        }
    }

    void tick(long nanoTime) {
        if (held.size() > MAX_HELD || (!held.isEmpty() && nanoTime - waitingSince > PATIENCE)) {
            next = held.firstKey();
            gap.run();
            drain(nanoTime);
        }
    }

    private void drain(long nanoTime) {
        while (!held.isEmpty() && held.firstKey() == next) {
            next++;
            waitingSince = nanoTime;
            inOrder.accept(held.pollFirstEntry().getValue());
        }
    }
}
