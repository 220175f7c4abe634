package org.beacon112.media;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.beacon112.media.rtp.FeedbackSender;
import org.beacon112.media.rtp.LossWatch;
import org.beacon112.media.rtp.Reception;
import org.beacon112.media.rtp.Rtcp;
import org.beacon112.media.rtp.RtpPacket;
import org.beacon112.media.rtp.RtpSender;
import org.beacon112.media.transport.RtpTransport;
import org.beacon112.protocol.sdp.Direction;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.PayloadFormat;
import org.jspecify.annotations.Nullable;

/** One agreed RTP stream: numbers what its handler sends, reports by RTCP, and watches for loss. For the loop only. */
final class RtpStream implements FeedbackSender, RtpTransport.Receiver {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final long REPORT_INTERVAL = TimeUnit.SECONDS.toNanos(4);

    /** Browsers set their rate of video by these reports. */
    private static final long VIDEO_REPORT_INTERVAL = TimeUnit.SECONDS.toNanos(1);

    private final RtpHandler handler;
    private final PartyListener listener;
    private final String canonicalName;
    private final boolean audio;
    private final boolean video;
    private final int ssrc = RANDOM.nextInt(1, Integer.MAX_VALUE);
    private final Reception reception = new Reception();
    private final LossWatch watch;
    /** By payload type; 0 for those that were not agreed. */
    private final int[] clockRates = new int[128];

    private final AtomicLong received = new AtomicLong();
    private final AtomicLong sent = new AtomicLong();
    private volatile long missing;
    private volatile boolean lost;

    private @Nullable RtpTransport transport;
    private Direction direction = Direction.INACTIVE;
    private boolean bundled;
    private int comfortNoise;
    /** Low, so that a late listener's roll-over counter is right for long (RFC 4568, 6.4). */
    private int sequence = RANDOM.nextInt(1 << 14);

    private int octets;
    /** The RTP timestamp less the time, both in the stream's clock. */
    private int clockOffset;

    private int clockRate;
    private int reportsSinceSent = 2;
    private long nextReport = System.nanoTime() + VIDEO_REPORT_INTERVAL / 2;
    private int fullIntraRequests;

    RtpStream(RtpHandler handler, PartyListener listener, String canonicalName, Duration lossTimeout) {
        this.handler = handler;
        this.listener = listener;
        this.canonicalName = canonicalName;
        audio = handler.type().equals(MediaDescription.AUDIO);
        video = handler.type().equals(MediaDescription.VIDEO);
        watch = new LossWatch(lossTimeout);
    }

    void configure(RtpTransport carrier, Agreement agreement, boolean shared) {
        transport = carrier;
        direction = agreement.direction();
        bundled = shared;
        Arrays.fill(clockRates, 0);
        // An answerer may number a format otherwise than the offer did, and peers differ in which they then send.
        List<PayloadFormat> ours = agreement.local().payloadFormats();
        agreement.remote().payloadFormats().stream()
                .filter(theirs -> agreement.offerer() && ours.stream().anyMatch(our -> our.is(theirs.encoding())))
                .forEach(format -> clockRates[format.type()] = format.clockRate());
        ours.forEach(format -> clockRates[format.type()] = format.clockRate());
        comfortNoise =
                agreement.local().payloadFormat("CN").map(PayloadFormat::type).orElse(-1);
    }

    void tick(long nanoTime) {
        // Text pauses by nature, and a camera that never started is not lost.
        watch.expect(direction == Direction.SENDRECV && (audio || (video && reception.started())), nanoTime);
        if (watch.isLost(nanoTime) != lost) {
            setLost(!lost);
        }
        if (nanoTime - nextReport >= 0) {
            long interval = video ? VIDEO_REPORT_INTERVAL : REPORT_INTERVAL;
            nextReport = nanoTime + interval / 2 + ThreadLocalRandom.current().nextLong(interval);
            missing = reception.missing();
            sendRtcp(report());
            reportsSinceSent++;
        }
    }

    /** Says goodbye. */
    void stop() {
        ByteBuffer out = report();
        Rtcp.bye(out, ssrc);
        sendRtcp(out);
        transport = null;
    }

    void setLost(boolean now) {
        boolean before = lost;
        lost = now;
        if (now) {
            listener.mediaLost(handler.type());
        } else if (before) {
            listener.mediaRestored(handler.type());
        }
    }

    /** May be called from any thread. */
    StreamStatus status(String codec, Security security, Agreement agreed) {
        MediaDescription remote = agreed.remote();
        return new StreamStatus(
                handler.type(),
                codec,
                security,
                agreed.direction(),
                remote.hlangSend(),
                remote.hlangRecv(),
                lost,
                received.get(),
                missing,
                sent.get());
    }

    @Override
    public int ssrc() {
        return ssrc;
    }

    @Override
    public boolean ready() {
        return direction.sends() && transport != null && transport.ready();
    }

    @Override
    public void send(int type, boolean marker, int timestamp, byte[] payload, int offset, int length, int... csrcs) {
        if (transport == null || !ready()) {
            return;
        }
        ByteBuffer out = RtpTransport.buffer();
        out.put((byte) (0x80 | csrcs.length)).put((byte) (marker ? 0x80 | type : type));
        out.putShort((short) sequence++).putInt(timestamp).putInt(ssrc);
        for (int csrc : csrcs) {
            out.putInt(csrc);
        }
        if (transport.sendRtp(out.put(payload, offset, length))) {
            sent.incrementAndGet();
            octets += length;
            reportsSinceSent = 0;
            clockRate = clockRates[type];
            clockOffset = timestamp - Reception.ticks(System.nanoTime(), clockRate);
        }
    }

    @Override
    public void pictureLoss() {
        ByteBuffer out = report();
        Rtcp.pictureLoss(out, ssrc, reception.ssrc());
        sendRtcp(out);
    }

    @Override
    public void fullIntraRequest() {
        ByteBuffer out = report();
        Rtcp.fullIntraRequest(out, ssrc, reception.ssrc(), fullIntraRequests++);
        sendRtcp(out);
    }

    @Override
    public boolean expects(int payloadType) {
        return clockRates[payloadType] != 0;
    }

    @Override
    public void receiveRtp(RtpPacket packet, long nanoTime) {
        received.incrementAndGet();
        reception.packet(packet, clockRates[packet.payloadType()], nanoTime);
        watch.rtp(packet.payloadType() == comfortNoise, nanoTime);
        if (direction.receives()) {
            handler.receive(packet);
        }
    }

    @Override
    public void receiveRtcp(byte[] data, int length, long nanoTime) {
        Rtcp.read(data, length, new Rtcp.Listener() {
            @Override
            public void senderReport(int sender, int time, int packets) {
                if (isOurPeer(sender)) {
                    reception.senderReport(time, nanoTime);
                    watch.senderReport(packets, nanoTime);
                } else {
                    receiverReport(sender);
                }
            }

            @Override
            public void receiverReport(int sender) {
                watch.receiverReport(nanoTime);
            }

            @Override
            public void bye(int sender) {
                if (isOurPeer(sender)) {
                    watch.bye();
                }
            }

            @Override
            public void pictureLost(int source) {
                if (!bundled || source == ssrc) {
                    handler.pictureLost();
                }
            }
        });
    }

    private boolean isOurPeer(int sender) {
        return reception.started() ? sender == reception.ssrc() : !bundled;
    }

    /** What every compound packet begins with (RFC 3550, 6.1). */
    private ByteBuffer report() {
        long now = System.nanoTime();
        ByteBuffer out = RtpTransport.buffer();
        int blocks = reception.started() ? 1 : 0;
        if (reportsSinceSent < 2) {
            Rtcp.senderReport(
                    out, ssrc, clockOffset + Reception.ticks(now, clockRate), sent.intValue(), octets, blocks);
        } else {
            Rtcp.receiverReport(out, ssrc, blocks);
        }
        if (blocks > 0) {
            reception.reportBlock(out, now);
        }
        Rtcp.canonicalName(out, ssrc, canonicalName);
        handler.sourceNames().entrySet().stream()
                .takeWhile(source -> out.position() < RtpSender.MAX_PAYLOAD - Rtcp.LONGEST_SOURCE)
                .forEach(source -> Rtcp.source(out, source.getKey(), source.getValue()));
        return out;
    }

    private void sendRtcp(ByteBuffer packet) {
        if (transport != null) {
            transport.sendRtcp(packet);
        }
    }
}
