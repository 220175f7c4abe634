package org.beacon112.media.audio;

import java.util.Arrays;

/**
 * Coded audio by RTP timestamp, one octet for each tick, so that packets may have any length and order. The delay grows
 * when a packet is late, and shrinks when all have been early: to 100 ms after two seconds, and further after a minute.
 */
final class JitterBuffer {
    /** About a second. */
    private static final int CAPACITY = 8192;

    private static final int FRAME = Coder.OCTETS;
    private static final int FIRST_DELAY = 2 * FRAME;
    private static final int MAX_STALL = 10 * FRAME;
    private static final int WINDOW_FRAMES = 100;

    /** Pauses, ours or the network's, come back. Each change of the delay is a click, so a little is kept for them. */
    private static final int RESERVE = 5 * FRAME;

    private static final int WINDOWS_OF_RESERVE = 30;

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
    private int leastLeadOfWindows = Integer.MAX_VALUE;
    private int windows;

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

    private void shrink() {
        int skipped = skip(leastLead, RESERVE);
        leastLeadOfWindows = Math.min(leastLeadOfWindows, leastLead - skipped);
        leastLead = Integer.MAX_VALUE;
        framesInWindow = 0;
        if (++windows == WINDOWS_OF_RESERVE) {
            skip(leastLeadOfWindows, FRAME);
            leastLeadOfWindows = Integer.MAX_VALUE;
            windows = 0;
        }
    }

    /** Drops whole frames until the lead is as wanted, and returns their octets. */
    private int skip(int lead, int wanted) {
        int spare = lead == Integer.MAX_VALUE || lead < wanted ? 0 : (lead - wanted) / FRAME * FRAME;
        for (int i = 0; i < spare; i++) {
            present[index(next++)] = false;
        }
        return spare;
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
        leastLeadOfWindows = Integer.MAX_VALUE;
        windows = 0;
    }

    private static int index(int timestamp) {
        return timestamp & (CAPACITY - 1);
    }
}
