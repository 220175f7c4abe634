package org.beacon112.media.text;

/**
 * Bounds what one party may write, far above the {@code cps} that we declare: peers may exceed that (RFC 4103, 6), but
 * each line costs the transcript a write.
 */
final class Intake {
    static final int BURST = 100_000;
    private static final int PER_SECOND = 1000;
    private static final int COST_OF_A_LINE = 100;

    private double used;
    private long reckonedAt;

    boolean admits(String text, long lines, long now) {
        used = Math.max(0, used - Math.max(0, now - reckonedAt) * PER_SECOND / 1000.0);
        reckonedAt = now;
        long cost = text.length() + lines * COST_OF_A_LINE;
        if (used + cost > BURST) {
            return false;
        }
        used += cost;
        return true;
    }
}
