package org.beacon112.media.rtp;

import java.nio.ByteBuffer;

/** The statistics of the source that a stream receives now (RFC 3550, annex A). */
public final class Reception {
    /** A larger step in sequence numbers is a restart, and no loss. */
    private static final int MAX_DROPOUT = 3000;

    private static final int MAX_MISORDER = 100;

    private boolean started;
    private int ssrc;
    private long base;
    private long highest;
    private long received;
    private long expectedAtReport;
    private long receivedAtReport;
    private long missingBefore;
    private int transit;
    private double jitter;
    private int senderReportTime;
    private long senderReportArrival;

    public void packet(RtpPacket packet, int clockRate, long nanoTime) {
        int nowTransit = ticks(nanoTime, clockRate) - packet.timestamp();
        int step = (short) (packet.sequence() - highest);
        if (!started || packet.ssrc() != ssrc || step > MAX_DROPOUT || step < -MAX_MISORDER) {
            restart(packet);
        } else {
            highest += Math.max(step, 0);
            jitter += (Math.abs((double) (nowTransit - transit)) - jitter) / 16;
        }
        transit = nowTransit;
        received++;
    }

    /** A time in units of an RTP clock. */
    public static int ticks(long nanoTime, int clockRate) {
        return (int) (nanoTime / 1_000_000_000 * clockRate + nanoTime % 1_000_000_000 * clockRate / 1_000_000_000);
    }

    public void senderReport(int time, long nanoTime) {
        senderReportTime = time;
        senderReportArrival = nanoTime;
    }

    public boolean started() {
        return started;
    }

    public int ssrc() {
        return ssrc;
    }

    /** Of all sources so far. */
    public long missing() {
        return missingBefore + (started ? Math.max(0, expected() - received) : 0);
    }

    public void reportBlock(ByteBuffer out, long nanoTime) {
        long expectedNow = expected() - expectedAtReport;
        long lostNow = expectedNow - (received - receivedAtReport);
        int fraction = lostNow <= 0 ? 0 : (int) Math.min(255, (lostNow << 8) / expectedNow);
        int lost = (int) Math.max(-0x80_0000, Math.min(0x7f_ffff, expected() - received));
        expectedAtReport = expected();
        receivedAtReport = received;
        out.putInt(ssrc).putInt((fraction << 24) | (lost & 0xff_ffff));
        out.putInt((int) highest).putInt((int) jitter).putInt(senderReportTime);
        out.putInt(senderReportTime == 0 ? 0 : ticks(nanoTime - senderReportArrival, 1 << 16));
    }

    private long expected() {
        return highest - base + 1;
    }

    private void restart(RtpPacket packet) {
        missingBefore = missing();
        started = true;
        ssrc = packet.ssrc();
        base = packet.sequence();
        highest = base;
        received = 0;
        expectedAtReport = 0;
        receivedAtReport = 0;
        jitter = 0;
    }
}
