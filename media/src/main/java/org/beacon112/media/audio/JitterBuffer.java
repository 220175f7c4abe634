package org.beacon112.media.audio;

import java.util.Arrays;

/**
 * Coded audio by RTP timestamp, one octet for each tick, so that packets may have any length and order. The delay grows
 * when a packet is late, and shrinks when all have been early for two seconds.
 */
final class JitterBuffer {
    /** About a second. */
    private static final int CAPACITY = 8192;

    private static final int FRAME = Coder.OCTETS;
    private static final int FIRST_DELAY = 2 * FRAME;
    private static final int MAX_STALL = 10 * FRAME;
    private static final int WINDOW_FRAMES = 100;

    private final byte[] ring = new byte[CAPACITY];
    private final boolean[] present = new boolean[CAPACITY];
    private final byte silence;
    private boolean started;
    private int ssrc;
    /** The timestamp of the next octet to play. */
    private int next;
    /** The timestamp after the newest octet. */
    private int end;

    private int stall;
    private int leastLead = Integer.MAX_VALUE;
    private int framesInWindow;

    JitterBuffer(byte silence) {
        this.silence = silence;
    }

    void put(int source, int timestamp, byte[] data, int offset, int length) {
        int lead = timestamp - next;
        if (!started || source != ssrc || lead > CAPACITY - length || lead < -CAPACITY) {
            restart(source, timestamp - FIRST_DELAY, timestamp);
        } else if (lead < 0 && end - next <= 0 && timestamp - end >= 0) {
            // We ran dry waiting for this one: go on from here, later than before.
            restart(source, timestamp, timestamp);
        } else if (lead < 0) {
            // Overtaken by later ones. It is lost, but the next of its kind will not be.
            stall = Math.max(stall, Math.min(-lead, MAX_STALL));
        }
        lead = timestamp - next;
        leastLead = Math.min(leastLead, lead);
        for (int i = Math.max(0, -lead); i < length; i++) {
            ring[index(timestamp + i)] = data[offset + i];
            present[index(timestamp + i)] = true;
        }
        if (timestamp + length - end > 0) {
            end = timestamp + length;
        }
    }

    /** Gives the next 20 ms, with silence for what is missing; false if all of it is. */
    boolean take(byte[] frame) {
        if (stall > 0) {
            stall -= FRAME;
            return false;
        }
        if (++framesInWindow == WINDOW_FRAMES) {
            shrink();
        }
        boolean any = false;
        for (int i = 0; i < FRAME; i++) {
            int at = index(next++);
            frame[i] = present[at] ? ring[at] : silence;
            any |= present[at];
            present[at] = false;
        }
        return any;
    }

    /** Keeps one frame in hand. */
    private void shrink() {
        if (leastLead != Integer.MAX_VALUE) {
            for (int spare = (leastLead / FRAME - 1) * FRAME; spare > 0; spare--) {
                present[index(next++)] = false;
            }
        }
        leastLead = Integer.MAX_VALUE;
        framesInWindow = 0;
    }

    private void restart(int source, int playFrom, int timestamp) {
        Arrays.fill(present, false);
        started = true;
        ssrc = source;
        next = playFrom;
        end = timestamp;
        stall = 0;
        leastLead = Integer.MAX_VALUE;
        framesInWindow = 0;
    }

    private static int index(int timestamp) {
        return timestamp & (CAPACITY - 1);
    }
}
