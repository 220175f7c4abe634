package org.beacon112.it.psap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beacon112.it.harness.Eventually;

/** Real-time text with two redundant generations on a socket of its own. It shares no code with the product. */
final class Textphone implements AutoCloseable {
    private static final int T140 = 96;
    private static final int RED = 97;

    /** @param source the CSRC; 0 without one */
    record Block(int source, String text) {}

    private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final List<byte[]> written = new ArrayList<>(List.of(new byte[0], new byte[0]));
    private int port;

    Textphone() throws IOException {
        socket.setSoTimeout((int) Eventually.LIMIT.toMillis());
    }

    String stream() {
        return "m=text %d RTP/AVP 97 96\r\na=rtpmap:96 t140/1000\r\na=rtpmap:97 red/1000\r\na=fmtp:97 96/96/96\r\na=rtcp-mux\r\n"
                .formatted(socket.getLocalPort());
    }

    void connect(String answer) {
        port = Integer.parseInt(answer.replaceFirst("(?s).*m=text (\\d+).*", "$1"));
    }

    /** Writes these blocks, whose packets the network loses. */
    void lose(String... blocks) {
        Stream.of(blocks).forEach(block -> written.add(block.getBytes(UTF_8)));
    }

    void send(String block) throws IOException {
        lose(block);
        int count = written.size();
        ByteBuffer packet = ByteBuffer.allocate(1500)
                .put((byte) 0x80)
                .put((byte) RED)
                .putShort((short) count)
                .putInt(300 * count)
                .putInt(4103);
        for (int age = 2; age > 0; age--) {
            packet.putInt(((0x80 | T140) << 24) | ((300 * age) << 10) | written.get(count - 1 - age).length);
        }
        packet.put((byte) T140);
        written.subList(count - 3, count).forEach(packet::put);
        socket.send(new DatagramPacket(packet.array(), packet.position(), InetAddress.getLoopbackAddress(), port));
    }

    /** The next primary block that is not empty. */
    Block read() throws IOException {
        while (true) {
            DatagramPacket datagram = new DatagramPacket(new byte[1500], 1500);
            socket.receive(datagram);
            ByteBuffer packet = ByteBuffer.wrap(datagram.getData());
            int head = 12 + 4 * (packet.get(0) & 15);
            int start = head + 9 + (packet.getInt(head) & 0x3ff) + (packet.getInt(head + 4) & 0x3ff);
            if ((packet.get(1) & 0x7f) == RED && start < datagram.getLength()) {
                return new Block(
                        head > 12 ? packet.getInt(12) : 0,
                        new String(packet.array(), start, datagram.getLength() - start, UTF_8));
            }
        }
    }

    @Override
    public void close() {
        socket.close();
    }
}
