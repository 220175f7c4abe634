package org.beacon112.media.srtp;

/** Which of a source's last 64 packet indices were seen (RFC 3711, 3.3.2). */
final class ReplayWindow {
    private static final int HALF = 0x8000;

    private long highest = -1;
    private long seen;

    /** The index with this sequence number that is nearest to the highest (3.3.1); negative if before the first. */
    long estimate(int sequence) {
        if (highest < 0) {
            return sequence;
        }
        long index = (highest & ~0xffffL) | sequence;
        if (index - highest > HALF) {
            return index - 2 * HALF;
        }
        return highest - index > HALF ? index + 2 * HALF : index;
    }

    boolean isFresh(long index) {
        long age = highest - index;
        return index >= 0 && (age < 0 || (age < Long.SIZE && ((seen >>> age) & 1) == 0));
    }

    void mark(long index) {
        long ahead = index - highest;
        if (ahead > 0) {
            seen = ahead < Long.SIZE ? (seen << ahead) | 1 : 1;
            highest = index;
        } else {
            seen |= 1L << -ahead;
        }
    }
}
