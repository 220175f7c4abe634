package org.beacon112.sip.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The other end of a loopback socket. A listening peer answers whoever reached it last. */
final class Peer implements Closeable {
    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private interface Sink {
        void write(byte[] bytes) throws IOException;
    }

    private interface Reading {
        void run() throws IOException;
    }

    final AtomicInteger connections = new AtomicInteger();
    final CountDownLatch ended = new CountDownLatch(1);
    final BlockingQueue<byte[]> inbox = new LinkedBlockingQueue<>();
    int port;
    WebSocket webSocket;
    volatile SocketAddress source;

    private final List<Closeable> sockets = new CopyOnWriteArrayList<>();
    private volatile Sink sink;

    static Peer udp(int port, SocketAddress target) throws IOException {
        Peer peer = new Peer();
        DatagramSocket socket = new DatagramSocket(port, LOOPBACK);
        peer.sockets.add(socket);
        peer.port = socket.getLocalPort();
        peer.source = target;
        peer.sink = bytes -> socket.send(new DatagramPacket(bytes, bytes.length, peer.source));
        peer.inBackground(() -> {
            while (!socket.isClosed()) {
                DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
                socket.receive(packet);
                peer.source = packet.getSocketAddress();
                peer.inbox.add(Arrays.copyOf(packet.getData(), packet.getLength()));
            }
        });
        return peer;
    }

    static Peer over(Socket socket) throws IOException {
        Peer peer = new Peer();
        peer.port = socket.getLocalPort();
        peer.attach(socket);
        return peer;
    }

    static Peer listening(ServerSocket server) {
        Peer peer = new Peer();
        peer.sockets.add(server);
        peer.port = server.getLocalPort();
        peer.inBackground(() -> {
            while (!server.isClosed()) {
                peer.attach(server.accept());
            }
        });
        return peer;
    }

    static Peer webSocket(HttpClient client, URI uri) {
        Peer peer = new Peer();
        peer.webSocket = client.newWebSocketBuilder()
                .subprotocols("sip")
                .buildAsync(uri, peer.new Frames())
                .join();
        peer.sockets.add(peer.webSocket::abort);
        peer.sink =
                bytes -> peer.webSocket.sendBinary(ByteBuffer.wrap(bytes), true).join();
        return peer;
    }

    private void attach(Socket socket) throws IOException {
        connections.incrementAndGet();
        sockets.add(socket);
        socket.setTcpNoDelay(true);
        sink = socket.getOutputStream()::write;
        InputStream in = new BufferedInputStream(socket.getInputStream());
        inBackground(() -> {
            while (!socket.isClosed()) {
                inbox.add(readMessage(in));
            }
        });
    }

    private static byte[] readMessage(InputStream in) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int last = 0; last != 0x0D0A0D0A; ) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            bytes.write(next);
            last = last << 8 | next;
            if (last == 0x0D0A) {
                return bytes.toByteArray();
            }
        }
        bytes.write(
                in.readNBytes(Integer.parseInt(Text.parse(bytes.toByteArray()).header("Content-Length"))));
        return bytes.toByteArray();
    }

    private void inBackground(Reading reading) {
        Thread thread = new Thread(
                () -> {
                    try {
                        reading.run();
                    } catch (IOException e) {
                        ended.countDown();
                    }
                },
                "peer");
        thread.setDaemon(true);
        thread.start();
    }

    void send(byte[] bytes) {
        try {
            sink.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void send(String bytes) {
        send(bytes.getBytes(ISO_8859_1));
    }

    Text send(Text message) {
        send(message.bytes());
        return message;
    }

    /** The next message other than 100 Trying. */
    Text next() {
        Text text = Text.parse(Waits.take(inbox));
        return text.startLine().startsWith("SIP/2.0 100 ") ? next() : text;
    }

    Text expect(String start) {
        Text text = next();
        assertThat(text.startLine()).startsWith(start);
        return text;
    }

    Text expect(int status) {
        return expect("SIP/2.0 " + status + " ");
    }

    Text ask(Text request, int status) {
        send(request);
        return expect(status);
    }

    void expectSilence() throws InterruptedException {
        byte[] bytes = inbox.poll(200, TimeUnit.MILLISECONDS);
        assertThat(bytes == null ? null : new String(bytes, ISO_8859_1)).isNull();
    }

    void expectClosed() throws InterruptedException {
        assertThat(ended.await(10, TimeUnit.SECONDS)).as("closed").isTrue();
    }

    String uri(String transport) {
        return "sip:127.0.0.1:" + port + (transport.isEmpty() ? "" : ";transport=" + transport);
    }

    @Override
    public void close() throws IOException {
        for (Closeable socket : sockets) {
            socket.close();
        }
    }

    private final class Frames implements WebSocket.Listener {
        private final ByteArrayOutputStream message = new ByteArrayOutputStream();

        @Override
        public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            return onBinary(socket, ByteBuffer.wrap(text.toString().getBytes(StandardCharsets.UTF_8)), last);
        }

        @Override
        public CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
            while (data.hasRemaining()) {
                message.write(data.get());
            }
            if (last) {
                inbox.add(message.toByteArray());
                message.reset();
            }
            socket.request(1);
            return null;
        }

        @Override
        public CompletionStage<?> onPong(WebSocket socket, ByteBuffer data) {
            return onText(socket, "pong", true);
        }

        @Override
        public CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
            ended.countDown();
            return null;
        }

        @Override
        public void onError(WebSocket socket, Throwable error) {
            ended.countDown();
        }
    }
}
