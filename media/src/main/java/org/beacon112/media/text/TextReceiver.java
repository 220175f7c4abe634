package org.beacon112.media.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.beacon112.media.text.Redundancy.Block;
import org.jspecify.annotations.Nullable;

/**
 * Puts the packets of one SSRC in order, recovers lost ones from redundancy, and reports what stays lost (RFC 4103, 5.3
 * and 5.4; RFC 9071, 3.16).
 */
final class TextReceiver {
    /** The source of packets without a CSRC: the peer itself. */
    static final long PEER = -1;

    static final long REORDER_WAIT_MS = 1000;

    /** How long a first packet that does not look like the first waits for an earlier one. */
    private static final long OPENING_WAIT_MS = 200;

    private static final int MOST_HELD = 64;
    private static final int LONGEST_JUMP = 1000;
    private static final int MOST_MARKS = 10;
    private static final int MOST_SOURCES = 16;

    interface Listener {
        void block(long source, byte[] data);

        void lost(long source);
    }

    /** @param blocks none in a packet of another payload type, which is a keep-alive (RFC 6263, 4.6) */
    private record Arrival(TextPacket packet, List<Block> blocks, boolean red, long source, long at) {}

    private final Listener listener;
    private final TreeMap<Long, Arrival> held = new TreeMap<>();
    private final Map<Long, Integer> newest = new HashMap<>();
    private final Deque<Long> recentLosses = new ArrayDeque<>();
    private @Nullable Arrival last;
    private long next;
    private int level;
    private boolean mixed;
    private boolean omitsIdleBlock;

    TextReceiver(Listener listener) {
        this.listener = listener;
    }

    void received(TextPacket packet, TextFormat format, long now) {
        boolean red = packet.payloadType() == format.red();
        List<Block> blocks = List.of();
        if (red) {
            blocks = Redundancy.read(format.t140(), packet.timestamp(), packet.payload());
            if (blocks.isEmpty() && packet.payload().length > 0) {
                return;
            }
        } else if (packet.payloadType() == format.t140()) {
            blocks = List.of(new Block(packet.timestamp(), packet.payload()));
        }
        long source = format.mixer() && packet.csrcs().length == 1 ? Integer.toUnsignedLong(packet.csrcs()[0]) : PEER;
        hold(new Arrival(packet, blocks, red, source, now));
        tick(now);
    }

    private void hold(Arrival arrival) {
        int sequence = arrival.packet().sequence();
        if (last == null && held.isEmpty()) {
            next = sequence;
        }
        int ahead = (short) (sequence - next);
        boolean behind = last != null && ahead < 0;
        boolean newer =
                last != null && arrival.packet().timestamp() - last.packet().timestamp() > 0;
        if (Math.abs(ahead) > LONGEST_JUMP || (behind && newer)) {
            // The peer counts anew, and nothing tells how much is missing.
            flush();
            newest.clear();
            listener.lost(PEER);
            deliver(arrival, 1);
            last = arrival;
            next = sequence + 1L;
        } else if (!behind) {
            held.putIfAbsent(next + ahead, arrival);
        }
    }

    void tick(long now) {
        while (!held.isEmpty() && (isInTurn(held.firstKey(), held.firstEntry().getValue()) || waitedEnough(now))) {
            release();
        }
    }

    /** Waits for nothing more. */
    void flush() {
        while (!held.isEmpty()) {
            release();
        }
    }

    private boolean isInTurn(long index, Arrival arrival) {
        if (last == null) {
            return arrival.packet().marker()
                    || arrival.blocks().stream()
                            .anyMatch(block -> new String(block.data(), UTF_8).indexOf(T140Decoder.BOM) == 0);
        }
        return index == next
                || (!isMixed(arrival) && index - next < arrival.blocks().size());
    }

    private boolean waitedEnough(long now) {
        long wait = last == null ? OPENING_WAIT_MS : REORDER_WAIT_MS;
        return held.size() > MOST_HELD || held.values().stream().anyMatch(arrival -> now - arrival.at() >= wait);
    }

    private boolean isMixed(Arrival arrival) {
        return mixed || arrival.source() != PEER;
    }

    private void release() {
        Map.Entry<Long, Arrival> first = held.pollFirstEntry();
        Arrival arrival = first.getValue();
        int gap = last == null ? 0 : (int) (first.getKey() - next);
        level = Math.max(level, arrival.blocks().size() - 1);
        mixed = isMixed(arrival);
        if (mixed) {
            releaseMixed(arrival, gap);
        } else {
            for (int i = Math.min(missing(arrival, gap), MOST_MARKS); i > 0; i--) {
                listener.lost(PEER);
            }
            deliver(arrival, last == null ? arrival.blocks().size() : gap + 1);
        }
        last = arrival;
        next = first.getKey() + 1;
    }

    /** How many blocks of the gap may have held text. */
    private int missing(Arrival arrival, int gap) {
        if (arrival.red() && level > 0) {
            // Generations that a packet leaves out after an idle period were empty.
            return gap - level;
        }
        // An idle period begins with an empty block and ends with the marker, unless this peer has shown otherwise.
        boolean afterIdle = arrival.packet().marker();
        if (afterIdle && gap == 0 && last != null && last.packet().payload().length > 0) {
            omitsIdleBlock = true;
        }
        return afterIdle && !omitsIdleBlock && level == 0 ? gap - 1 : gap;
    }

    /** A mixer's redundancy runs for each source, so timestamps and not sequence numbers tell what is new. */
    private void releaseMixed(Arrival arrival, int gap) {
        recentLosses.removeIf(at -> arrival.at() - at > REORDER_WAIT_MS);
        for (int i = Math.min(gap, MOST_MARKS); i > 0; i--) {
            recentLosses.add(arrival.at());
        }
        Integer known = newest.get(arrival.source());
        if (known == null && newest.size() >= MOST_SOURCES) {
            listener.lost(PEER);
            return;
        }
        boolean several = newest.keySet().stream().anyMatch(source -> source != PEER && source != arrival.source());
        if (gap > 0 && (several ? recentLosses.size() : gap) > level) {
            recentLosses.clear();
            listener.lost(several ? PEER : arrival.source());
        }
        long fresh = arrival.blocks().stream()
                .filter(block -> known == null || block.timestamp() - known > 0)
                .count();
        deliver(arrival, (int) fresh);
    }

    private void deliver(Arrival arrival, int youngest) {
        List<Block> blocks = arrival.blocks();
        for (Block block : blocks.subList(Math.max(0, blocks.size() - youngest), blocks.size())) {
            if (!block.isEmpty()) {
                listener.block(arrival.source(), block.data());
            }
        }
        newest.put(arrival.source(), arrival.packet().timestamp());
    }
}
