package org.beacon112.benchmarks.media;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Lets parties talk and type, their packets spread evenly over each 20 ms, on the calling thread. */
final class Load {
    private static final long TICK = TimeUnit.MILLISECONDS.toNanos(20);

    private final List<Endpoint> parties;
    private final Selector selector = Selector.open();
    private final ByteBuffer packet = ByteBuffer.allocateDirect(2048);

    Load(List<Endpoint> parties) throws IOException {
        this.parties = parties;
        for (Endpoint party : parties) {
            party.audio.register(selector, SelectionKey.OP_READ, party);
            party.text.register(selector, SelectionKey.OP_READ, party);
        }
    }

    void talk(Duration time, Tally tally) throws IOException {
        long start = System.nanoTime();
        long turns = time.toNanos() / TICK * parties.size();
        for (long turn = 0; turn < turns; ) {
            long due = Math.min(turns, (System.nanoTime() - start) * parties.size() / TICK);
            // After a stall of our own, catch up one round at a time, reading in between.
            for (long end = Math.min(due, turn + parties.size()); turn < end; turn++) {
                parties.get((int) (turn % parties.size())).tick(packet, tally);
            }
            read(tally);
        }
    }

    /** Takes what is still under way. */
    void listen(Duration time, Tally tally) throws IOException {
        for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() < end; ) {
            read(tally);
        }
    }

    /** Sleeps between reads, so that the contender's packets wake no one. */
    private void read(Tally tally) throws IOException {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        selector.selectNow();
        for (SelectionKey key : selector.selectedKeys()) {
            DatagramChannel channel = (DatagramChannel) key.channel();
            if (channel.receive(packet.clear()) != null) {
                ((Endpoint) key.attachment()).receive(channel, packet.flip(), tally);
            }
        }
        selector.selectedKeys().clear();
    }
}
