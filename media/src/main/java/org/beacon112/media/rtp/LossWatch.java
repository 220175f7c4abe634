package org.beacon112.media.rtp;

import java.time.Duration;

/**
 * Tells lost RTP from silence (TS 103 479, 6.6.1). A pause is silence while RTCP arrives and owns to no packets that we
 * missed, or for a while after comfort noise.
 */
public final class LossWatch {
    /** In timeouts. RTCP comes at least every 7.5 s, and the default timeout is 5 s. */
    private static final int RTCP_PATIENCE = 2;

    private static final int NOISE_PATIENCE = 6;

    /** The last few packets before a pause may be lost on a path that works. */
    private static final int STRAY_LOSS = 3;

    private final long timeout;
    private boolean expected;
    private long lastRtp;
    private boolean comfortNoise;
    private boolean reporting;
    private long lastRtcp;
    private int reportedPackets;
    private boolean rtpSinceReport;
    private boolean knownLost;
    private boolean lost;

    public LossWatch(Duration timeout) {
        this.timeout = timeout.toNanos();
    }

    /** Whether the stream should flow. It should not on hold. */
    public void expect(boolean flowing, long nanoTime) {
        if (flowing && !expected) {
            lastRtp = nanoTime;
            knownLost = false;
        }
        expected = flowing;
        lost &= flowing;
    }

    public void rtp(boolean isComfortNoise, long nanoTime) {
        lastRtp = nanoTime;
        comfortNoise = isComfortNoise;
        rtpSinceReport = true;
        knownLost = false;
        lost = false;
    }

    public void receiverReport(long nanoTime) {
        reporting = true;
        lastRtcp = nanoTime;
    }

    public void senderReport(int packets, long nanoTime) {
        receiverReport(nanoTime);
        knownLost |= !rtpSinceReport && packets - reportedPackets > STRAY_LOSS;
        reportedPackets = packets;
        rtpSinceReport = false;
    }

    public void bye() {
        knownLost = true;
    }

    /** Once lost, a stream stays so until RTP comes or is no longer expected. */
    public boolean isLost(long nanoTime) {
        long pause = nanoTime - lastRtp;
        if (expected && pause > timeout) {
            boolean silence = reporting
                    ? nanoTime - lastRtcp <= RTCP_PATIENCE * timeout
                    : comfortNoise && pause <= NOISE_PATIENCE * timeout;
            lost |= knownLost || !silence;
        }
        return lost;
    }
}
