package org.beacon112.media.transport;

import io.netty.channel.nio.NioEventLoop;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import org.beacon112.media.dtls.DtlsAssociation;
import org.beacon112.media.ice.IceCredentials;
import org.beacon112.media.ice.IceLite;
import org.beacon112.media.rtp.Bytes;
import org.beacon112.media.rtp.Rtcp;
import org.beacon112.media.rtp.RtpPacket;
import org.beacon112.media.srtp.MasterKey;
import org.beacon112.media.srtp.SrtpContext;
import org.jspecify.annotations.Nullable;

/** One port of a transport: finds the peer, and tells STUN, DTLS and media apart (RFC 7983). For its loop only. */
final class Component implements UdpPort.Receiver {
    private static final ThreadLocal<byte[]> INBOUND = ThreadLocal.withInitial(() -> new byte[UdpPort.MAX_DATAGRAM]);

    private final UdpPort port;
    private final NioEventLoop loop;
    private final RtpTransport transport;
    private final Latch latch = new Latch();
    private final RtpPacket packet = new RtpPacket();
    private @Nullable Keying keying;
    private @Nullable IceLite ice;
    private @Nullable DtlsAssociation dtls;
    private @Nullable SrtpContext outbound;
    private @Nullable SrtpContext inbound;

    Component(UdpPort port, NioEventLoop loop, RtpTransport transport) {
        this.port = port;
        this.loop = loop;
        this.transport = transport;
    }

    void configure(@Nullable InetSocketAddress peer, @Nullable InetAddress source, Keying next) {
        if (keying == null) {
            // What came before the answer has waited in the socket.
            port.listen(loop, this);
        }
        keying = next;
        latch.signalled(peer, source);
        if (next instanceof Keying.Dtls by) {
            useIce(by.ice());
            if (dtls == null || !dtls.terms().equals(by.terms())) {
                dropKeys();
                dtls = new DtlsAssociation(
                        by.terms(), loop, this::sendHandshake, keys -> useKeys(keys.ours(), keys.theirs()));
            }
            return;
        }
        ice = null;
        if (dtls != null || next instanceof Keying.Clear) {
            dropKeys();
        }
        if (next instanceof Keying.Sdes by) {
            useKeys(by.ours(), by.theirs());
        }
    }

    void tick(long nanoTime) {
        if (dtls != null && target(nanoTime) != null) {
            dtls.connect(nanoTime);
        }
    }

    boolean ready() {
        return (outbound != null || keying instanceof Keying.Clear) && target(System.nanoTime()) != null;
    }

    /** Protects and sends the packet that ends at the buffer's position. */
    @SuppressWarnings("ByteBufferBackingArray") // It is the transport's own, which has its whole array.
    boolean send(ByteBuffer buffer, boolean rtcp) {
        InetSocketAddress to = target(System.nanoTime());
        if (to == null || (outbound == null && !(keying instanceof Keying.Clear))) {
            return false;
        }
        int length = buffer.position();
        try {
            if (outbound != null) {
                length = rtcp
                        ? outbound.protectRtcp(buffer.array(), length)
                        : outbound.protectRtp(buffer.array(), length);
            }
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("SRTP's cipher failed", e);
        }
        return port.send(buffer.position(length).flip(), to);
    }

    @Override
    public void receive(ByteBuffer datagram, InetSocketAddress from) {
        int length = datagram.remaining();
        if (length < Rtcp.HEADER) {
            return;
        }
        byte[] data = INBOUND.get();
        datagram.get(data, 0, length);
        int first = data[0] & 0xff;
        long now = System.nanoTime();
        try {
            if (first < 4 && ice != null) {
                ice.answer(data, length, from, now).ifPresent(answer -> port.send(ByteBuffer.wrap(answer), from));
            } else if (first >= 20 && first < 64 && dtls != null && admitsHandshake(from, now)) {
                dtls.receive(Arrays.copyOf(data, length), now);
            } else if (first >> 6 == 2 && inbound != null) {
                receiveProtected(inbound, data, length, from, now);
            } else if (first >> 6 == 2 && keying instanceof Keying.Clear) {
                receiveClear(data, length, from, now);
            }
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("A cipher failed", e);
        }
    }

    void dropKeys() {
        if (dtls != null) {
            dtls.close();
        }
        dtls = null;
        inbound = null;
        outbound = null;
    }

    private void receiveClear(byte[] data, int length, InetSocketAddress from, long now) {
        if (Rtcp.isRtcp(data)) {
            if (Rtcp.isWellFormed(data, length) && latch.admits(from, Bytes.i32(data, 4), now)) {
                transport.receiveRtcp(data, length, now);
            }
        } else if (packet.wrap(data, length) && transport.expects(packet) && latch.admits(from, packet.ssrc(), now)) {
            transport.receiveRtp(packet, now);
        }
    }

    private void receiveProtected(SrtpContext srtp, byte[] data, int length, InetSocketAddress from, long now)
            throws GeneralSecurityException {
        boolean rtcp = Rtcp.isRtcp(data);
        int clear = rtcp ? srtp.unprotectRtcp(data, length) : srtp.unprotectRtp(data, length);
        if (clear == SrtpContext.REFUSED) {
            return;
        }
        latch.proven(from);
        if (ice != null) {
            ice.proven(from, now);
        }
        if (rtcp && Rtcp.isWellFormed(data, clear)) {
            transport.receiveRtcp(data, clear, now);
        } else if (!rtcp && packet.wrap(data, clear)) {
            transport.receiveRtp(packet, now);
        }
    }

    /** Once there are keys, only what they prove may move the latch. */
    private boolean admitsHandshake(InetSocketAddress from, long now) {
        if (ice != null) {
            return ice.admits(from);
        }
        return inbound == null ? latch.admits(from, 0, now) : from.equals(latch.target());
    }

    private void sendHandshake(byte[] datagram) {
        InetSocketAddress to = target(System.nanoTime());
        if (to != null) {
            port.send(ByteBuffer.wrap(datagram), to);
        }
    }

    private @Nullable InetSocketAddress target(long nanoTime) {
        return ice == null ? latch.target() : ice.target(nanoTime);
    }

    private void useIce(@Nullable IceCredentials credentials) {
        if (credentials == null) {
            ice = null;
        } else if (ice == null) {
            ice = new IceLite(credentials);
        } else {
            ice.restart(credentials);
        }
    }

    /** A key that stays keeps its roll-over counters and replay windows. */
    private void useKeys(MasterKey ours, MasterKey theirs) {
        if (outbound == null || !outbound.key().equals(ours)) {
            outbound = new SrtpContext(ours);
        }
        if (inbound == null || !inbound.key().equals(theirs)) {
            inbound = new SrtpContext(theirs);
        }
    }
}
