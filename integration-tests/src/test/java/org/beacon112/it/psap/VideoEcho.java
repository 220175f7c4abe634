package org.beacon112.it.psap;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;

/** A caller's video that is whatever it is sent. Requests for key frames go back too, and so reach the true source. */
final class VideoEcho implements AutoCloseable {
    private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());

    VideoEcho() throws IOException {
        socket.setReceiveBufferSize(1 << 20);
        new Thread(this::echo, "video echo").start();
    }

    String stream() {
        return """
                m=video %d RTP/AVPF 97
                a=rtpmap:97 H264/90000
                a=fmtp:97 profile-level-id=42801f;packetization-mode=1
                a=rtcp-fb:97 nack pli
                a=rtcp-mux
                """.formatted(socket.getLocalPort()).replace("\n", "\r\n");
    }

    private void echo() {
        byte[] buffer = new byte[2048];
        try {
            while (!socket.isClosed()) {
                DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
                socket.receive(packet);
                socket.send(packet);
            }
        } catch (IOException e) {
            if (!socket.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @Override
    public void close() {
        socket.close();
    }
}
