package org.beacon112.media;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.beacon112.media.rtp.Rtcp;
import org.beacon112.media.rtp.RtpPacket;
import org.beacon112.protocol.sdp.MediaDescription;

/** A peer that is a bare UDP socket, with packets put together by hand. RTCP is multiplexed. */
final class Phone implements AutoCloseable {
    private final DatagramSocket socket = new DatagramSocket(0, Rig.LOOPBACK);
    final int ssrc = socket.getLocalPort();
    private int peer;
    private int sequence = 65_530;

    Phone() throws IOException {
        socket.setSoTimeout(10_000);
    }

    /** Offers one stream, such as {@code audio %d RTP/AVP 8}, and gives its answer. */
    MediaDescription call(Party party, String media, String... attributes) {
        MediaDescription answer = party.answer(Rig.sdp(
                        "m=" + media.replace("%d", String.valueOf(socket.getLocalPort())),
                        "a=rtcp-mux",
                        String.join("\n", attributes)))
                .media()
                .get(0);
        aimAt(answer.port());
        return answer;
    }

    void aimAt(int port) {
        peer = port;
    }

    byte[] packet(int type, boolean marker, int timestamp, byte[] payload) {
        return ByteBuffer.allocate(12 + payload.length)
                .put((byte) 0x80)
                .put((byte) (marker ? type | 0x80 : type))
                .putShort((short) sequence++)
                .putInt(timestamp)
                .putInt(ssrc)
                .put(payload)
                .array();
    }

    void send(int type, boolean marker, int timestamp, byte[] payload) throws IOException {
        send(packet(type, marker, timestamp, payload));
    }

    void send(byte[] datagram) throws IOException {
        socket.send(new DatagramPacket(datagram, datagram.length, Rig.LOOPBACK, peer));
    }

    RtpPacket rtp() throws IOException {
        return RtpPacket.of(next(datagram -> !Rtcp.isRtcp(datagram))).orElseThrow();
    }

    /** The next RTCP packet of a type, cut from its compound. */
    ByteBuffer rtcp(int type) throws IOException {
        byte[] compound = next(datagram -> Rtcp.isRtcp(datagram) && offsetOf(type, datagram) >= 0);
        return ByteBuffer.wrap(compound).position(offsetOf(type, compound)).slice();
    }

    private static int offsetOf(int type, byte[] compound) {
        for (int at = 0;
                at < compound.length;
                at += 4 + 4 * ByteBuffer.wrap(compound).getShort(at + 2)) {
            if (compound[at + 1] == (byte) type) {
                return at;
            }
        }
        return -1;
    }

    private byte[] next(Predicate<byte[]> wanted) throws IOException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(10);
        while (System.nanoTime() - deadline < 0) {
            DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
            socket.receive(packet);
            byte[] datagram = Arrays.copyOf(packet.getData(), packet.getLength());
            if (wanted.test(datagram)) {
                return datagram;
            }
        }
        throw new SocketTimeoutException("Only other packets came");
    }

    @Override
    public void close() {
        socket.close();
    }
}
