package org.beacon112.media.relay;

import io.netty.channel.nio.NioEventLoop;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.beacon112.media.relay.Relay.Side;
import org.beacon112.media.transport.Latch;
import org.beacon112.media.transport.PortPair;
import org.beacon112.media.transport.PortPool;
import org.beacon112.media.transport.UdpPort;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/** One {@code m=} line at the relay: a pair of ports towards each party. Packets move on one loop. */
final class RelayedStream {
    private static final int RTP_HEADER = 12;
    private static final int RTCP_HEADER = 8;
    private static final int VERSION_2 = 0x80;
    private static final int FIRST_RTCP_TYPE = 192;
    private static final int LAST_RTCP_TYPE = 223;

    /** A port, and the party's end of it. */
    private record End(UdpPort port, Latch latch) {}

    /** A party's two ends. */
    private record Leg(PortPair ports, End rtp, End rtcp) {
        Leg(PortPair ports) {
            this(ports, new End(ports.rtp(), new Latch()), new End(ports.rtcp(), new Latch()));
        }
    }

    private final NioEventLoop loop;
    private final Leg caller;
    private final Leg callee;
    private long lastHeard = System.nanoTime();

    private RelayedStream(NioEventLoop loop, Leg caller, Leg callee) {
        this.loop = loop;
        this.caller = caller;
        this.callee = callee;
    }

    /** Empty if either side has no free port. */
    static Optional<RelayedStream> open(NioEventLoop loop, PortPool callerPorts, PortPool calleePorts) {
        Optional<PortPair> first = callerPorts.take();
        Optional<PortPair> second = first.isEmpty() ? first : calleePorts.take();
        if (first.isEmpty() || second.isEmpty()) {
            first.ifPresent(PortPair::close);
            return Optional.empty();
        }
        RelayedStream stream = new RelayedStream(loop, new Leg(first.get()), new Leg(second.get()));
        stream.join(stream.caller.rtp(), stream.callee.rtp());
        stream.join(stream.caller.rtcp(), stream.callee.rtcp());
        return Optional.of(stream);
    }

    /** The RTP port that this party sends to. */
    int port(Side side) {
        return leg(side).rtp().port().port();
    }

    void signalled(Side side, SessionDescription sdp, MediaDescription described, @Nullable InetAddress source) {
        InetSocketAddress rtp = sdp.rtpAddress(described).orElse(null);
        InetSocketAddress rtcp = sdp.rtcpAddress(described).orElse(null);
        loop.execute(() -> {
            leg(side).rtp().latch().signalled(rtp, source);
            leg(side).rtcp().latch().signalled(rtcp, source);
        });
    }

    /** Call it on the loop. */
    boolean isHeardSince(long nanoTime) {
        return lastHeard - nanoTime > 0;
    }

    void close() {
        caller.ports().close();
        callee.ports().close();
    }

    private Leg leg(Side side) {
        return side == Side.CALLER ? caller : callee;
    }

    private void join(End one, End other) {
        one.port().listen(loop, (datagram, from) -> forward(datagram, from, one, other));
        other.port().listen(loop, (datagram, from) -> forward(datagram, from, other, one));
    }

    private void forward(ByteBuffer datagram, InetSocketAddress from, End in, End out) {
        long now = System.nanoTime();
        if (datagram.remaining() < RTCP_HEADER || !in.latch().admits(from, ssrc(datagram, from), now)) {
            return;
        }
        lastHeard = now;
        InetSocketAddress to = out.latch().target();
        if (to != null) {
            out.port().send(datagram, to);
        }
    }

    /** STUN and DTLS name no stream (RFC 7983), so their sender's address stands for one. */
    private static int ssrc(ByteBuffer datagram, InetSocketAddress from) {
        if ((datagram.get(0) & 0xc0) != VERSION_2) {
            return from.hashCode();
        }
        int type = datagram.get(1) & 0xff;
        boolean rtcp = type >= FIRST_RTCP_TYPE && type <= LAST_RTCP_TYPE; // RFC 5761, 4
        return datagram.getInt(rtcp || datagram.remaining() < RTP_HEADER ? 4 : 8);
    }
}
