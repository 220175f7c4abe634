package org.beacon112.media.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.beacon112.media.text.Redundancy.Block;

/** Sends clean text to one peer, with redundancy for each source (RFC 4103, 5; RFC 9071, 3). */
final class TextSender {
    /** The source that needs no CSRC: the sender itself. */
    static final long SELF = -1;

    /** In characters, for each source: over half an hour at the default rate. */
    static final int LONGEST_QUEUE = 65_536;

    private static final long BUFFER_MS = 300;

    /** A mixer passes text on at once, as its source has buffered it already. */
    private static final long MIXER_BUFFER_MS = 100;

    private static final long KEEP_ALIVE_MS = 25_000;
    private static final int LONGEST_PAYLOAD = 1000;

    private final Map<Long, Lane> lanes = new LinkedHashMap<>();
    private final CharacterRate rate = new CharacterRate();
    private final int timestampBase = new SecureRandom().nextInt();
    private TextFormat format;
    private Consumer<TextPacket> output;
    private long lastPacketAt;
    private boolean started;
    private boolean idle = true;

    /** What one source has waiting, and has sent lately. */
    private static final class Lane {
        final long source;
        final StringBuilder queue = new StringBuilder();
        final Deque<Block> sent = new ArrayDeque<>();
        long sentAt = Long.MIN_VALUE / 2;
        int packetsOwed;

        Lane(long source) {
            this.source = source;
        }

        boolean isBusy() {
            return packetsOwed > 0 || !queue.isEmpty();
        }
    }

    TextSender(TextFormat format, Consumer<TextPacket> output) {
        this.format = format;
        this.output = output;
        write(SELF, String.valueOf(T140Decoder.BOM));
    }

    void renegotiated(TextFormat newFormat, Consumer<TextPacket> newOutput) {
        format = newFormat;
        output = newOutput;
    }

    /** @return false if the source's queue is full, in which case the peer sees a loss mark */
    boolean write(long source, String text) {
        StringBuilder queue = lanes.computeIfAbsent(source, Lane::new).queue;
        if (queue.length() + text.length() <= LONGEST_QUEUE) {
            queue.append(text.replace('\n', T140Decoder.LINE_SEPARATOR));
            return true;
        }
        if (queue.isEmpty() || queue.charAt(queue.length() - 1) != T140Decoder.LOSS_MARK) {
            queue.append(T140Decoder.LOSS_MARK);
        }
        return false;
    }

    /** Characters that have not been sent once. */
    int waiting() {
        return lanes.values().stream().mapToInt(lane -> lane.queue.length()).sum();
    }

    boolean hasUnsentText() {
        return lanes.values().stream().flatMapToInt(lane -> lane.queue.chars()).anyMatch(c -> c != T140Decoder.BOM);
    }

    /** Whether all text has gone out, with all its redundancy. */
    boolean isIdle() {
        return lanes.values().stream().noneMatch(Lane::isBusy);
    }

    void tick(long now) {
        if (idle && started && now - lastPacketAt >= KEEP_ALIVE_MS && isIdle()) {
            write(SELF, String.valueOf(T140Decoder.BOM));
        }
        if (isIdle()) {
            return;
        }
        // Who sent longest ago goes first, so that a flood from one source does not use up the others' rate.
        List<Lane> turns = new ArrayList<>(lanes.values());
        turns.sort(Comparator.comparingLong(lane -> lane.sentAt));
        for (Lane lane : turns) {
            long since = now - lane.sentAt;
            boolean mayWrite = !lane.queue.isEmpty() && since >= (lane.source == SELF ? BUFFER_MS : MIXER_BUFFER_MS);
            byte[] text = mayWrite ? take(lane.queue, now) : new byte[0];
            if (text.length > 0 || (lane.packetsOwed > 0 && since >= BUFFER_MS)) {
                send(lane, text, now);
            }
        }
        idle = lanes.values().stream().allMatch(lane -> lane.packetsOwed == 0);
    }

    private byte[] take(StringBuilder queue, long now) {
        long writers =
                lanes.values().stream().filter(lane -> !lane.queue.isEmpty()).count();
        long share = (rate.allowance(format.cps(), now) + writers - 1) / writers;
        int room = LONGEST_PAYLOAD / (format.generations() + 1);
        int end = 0;
        int characters = 0;
        while (end < queue.length() && characters < share && room >= 4) {
            int c = queue.codePointAt(end);
            room -= Character.toString(c).getBytes(UTF_8).length;
            end += Character.charCount(c);
            characters++;
        }
        rate.spend(characters, now);
        byte[] text = queue.substring(0, end).getBytes(UTF_8);
        queue.delete(0, end);
        return text;
    }

    private void send(Lane lane, byte[] text, long now) {
        // No two packets share a timestamp (RFC 4103, 3.5).
        lastPacketAt = started ? Math.max(now, lastPacketAt + 1) : now;
        started = true;
        int timestamp = timestampBase + (int) lastPacketAt;
        lane.sent.add(new Block(timestamp, text));
        while (lane.sent.size() > format.generations() + 1) {
            lane.sent.removeFirst();
        }
        while (lane.sent.size() < format.generations() + 1) {
            lane.sent.addFirst(new Block(lane.sent.getFirst().timestamp() - (int) BUFFER_MS, new byte[0]));
        }
        lane.sentAt = now;
        // Without redundancy, one empty block opens the idle period.
        lane.packetsOwed = text.length > 0 ? Math.max(1, format.generations()) : lane.packetsOwed - 1;
        boolean red = format.red() >= 0;
        byte[] payload = red ? Redundancy.write(format.t140(), List.copyOf(lane.sent)) : text;
        int[] csrcs = lane.source == SELF ? new int[0] : new int[] {(int) lane.source};
        output.accept(new TextPacket(red ? format.red() : format.t140(), idle, 0, timestamp, 0, csrcs, payload));
        idle = false;
    }
}
