package org.beacon112.media.transport;

import io.netty.channel.nio.NioEventLoop;
import java.nio.ByteBuffer;
import java.util.List;
import org.beacon112.media.rtp.RtpPacket;
import org.jspecify.annotations.Nullable;

/** Carries one RTP stream, or a bundle of them, over a pair of ports. Once configured, for its loop only. */
public final class RtpTransport {
    /** A stream on the transport. */
    public interface Receiver {
        boolean expects(int payloadType);

        void receiveRtp(RtpPacket packet, long nanoTime);

        /** Takes every well-formed compound packet of the transport, and picks what concerns it. */
        void receiveRtcp(byte[] data, int length, long nanoTime);
    }

    private static final int ROOM = UdpPort.MAX_DATAGRAM + 256;
    private static final ThreadLocal<ByteBuffer> OUTBOUND = ThreadLocal.withInitial(() -> ByteBuffer.allocate(ROOM));

    private final PortPair ports;
    private final Component rtp;
    private final Component rtcp;
    private List<? extends Receiver> receivers = List.of();
    private boolean multiplexed;

    public RtpTransport(PortPair ports, NioEventLoop loop) {
        this.ports = ports;
        rtp = new Component(ports.rtp(), loop, this);
        rtcp = new Component(ports.rtcp(), loop, this);
    }

    /** An empty buffer for the next packet that this thread sends. */
    public static ByteBuffer buffer() {
        return OUTBOUND.get().clear();
    }

    public int port() {
        return ports.rtp().port();
    }

    public void configure(TransportTerms terms, List<? extends Receiver> streams) {
        receivers = streams;
        multiplexed = terms.multiplexed();
        rtp.configure(terms.rtp(), terms.source(), terms.keying());
        if (multiplexed) {
            rtcp.dropKeys();
        } else {
            rtcp.configure(terms.rtcp(), terms.source(), terms.keying());
        }
    }

    public void tick(long nanoTime) {
        rtp.tick(nanoTime);
        rtcp.tick(nanoTime);
    }

    public boolean ready() {
        return rtp.ready();
    }

    /** Sends what was put in the {@link #buffer}, and says whether it left. */
    public boolean sendRtp(ByteBuffer packet) {
        return rtp.send(packet, false);
    }

    public boolean sendRtcp(ByteBuffer packet) {
        return (multiplexed ? rtp : rtcp).send(packet, true);
    }

    /** Frees the ports. Any thread may close a transport that was never configured. */
    public void close() {
        rtp.dropKeys();
        rtcp.dropKeys();
        ports.close();
    }

    boolean expects(RtpPacket packet) {
        return receiverOf(packet) != null;
    }

    void receiveRtp(RtpPacket packet, long nanoTime) {
        Receiver receiver = receiverOf(packet);
        if (receiver != null) {
            receiver.receiveRtp(packet, nanoTime);
        }
    }

    void receiveRtcp(byte[] data, int length, long nanoTime) {
        receivers.forEach(receiver -> receiver.receiveRtcp(data, length, nanoTime));
    }

    /** In a bundle, streams of different media have different payload types (RFC 9143, 9.1.1). */
    private @Nullable Receiver receiverOf(RtpPacket packet) {
        for (Receiver receiver : receivers) {
            if (receiver.expects(packet.payloadType())) {
                return receiver;
            }
        }
        return null;
    }
}
