package org.beacon112.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.logging.Logger;
import javax.net.ssl.SSLContext;

/** One end of a SIP connection on loopback. It sends what it is told, and answers nothing by itself. */
public final class SipPeer implements AutoCloseable {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    public enum Transport {
        UDP,
        TCP,
        TLS,
        WS,
        WSS
    }

    private interface Output {
        void write(byte[] bytes) throws IOException;
    }

    private interface Input {
        void readAll() throws IOException;
    }

    private final Transport transport;
    private final List<Sip> received = new ArrayList<>();
    private final List<Closeable> resources = new CopyOnWriteArrayList<>();
    /** By its Vias, the connection on which each request came. */
    private final Map<List<String>, Output> origins = new ConcurrentHashMap<>();

    private volatile Output output;
    private String host;
    private int port;

    private SipPeer(Transport transport) {
        this.transport = transport;
    }

    public static SipPeer atBorder(Instance node) throws Exception {
        return atBorder(node, Transport.TCP);
    }

    public static SipPeer atBorder(Instance node, Transport transport) throws Exception {
        SipPeer peer = new SipPeer(transport);
        switch (transport) {
            case UDP -> peer.datagrams(node.port(Instance.BORDER));
            case TCP -> peer.stream(new Socket(node.host(), node.port(Instance.BORDER)));
            case TLS ->
                peer.stream(node.tls().getSocketFactory().createSocket(LOOPBACK, node.port(Instance.BORDER_TLS)));
            case WS -> peer.webSocket(node, "ws://127.0.0.1:" + node.port(Instance.BORDER_WS) + "/any/path");
            case WSS -> peer.webSocket(node, "wss://127.0.0.1:" + node.port(Instance.BORDER_WSS));
        }
        return peer;
    }

    public static SipPeer inside(Instance node) throws IOException {
        return connected(node.host(), node.port(Instance.INNER));
    }

    /** Over TLS to one of the node's ports, with the certificate that the context holds. */
    public static SipPeer secure(int port, SSLContext tls) throws IOException {
        SipPeer peer = new SipPeer(Transport.TLS);
        peer.stream(tls.getSocketFactory().createSocket(LOOPBACK, port));
        return peer;
    }

    public static SipPeer connected(int tcpPort) throws IOException {
        return connected(LOOPBACK.getHostAddress(), tcpPort);
    }

    public static SipPeer connected(String host, int tcpPort) throws IOException {
        SipPeer peer = new SipPeer(Transport.TCP);
        peer.stream(new Socket(host, tcpPort));
        return peer;
    }

    /** From another loopback address, such as 127.0.0.2. */
    public static SipPeer from(String localAddress, int tcpPort) throws IOException {
        SipPeer peer = new SipPeer(Transport.TCP);
        peer.stream(new Socket(LOOPBACK, tcpPort, InetAddress.getByName(localAddress), 0));
        return peer;
    }

    /** Waits for TCP connections on a free port, and sends requests over the newest. */
    public static SipPeer listening() throws IOException {
        return listening(0);
    }

    public static SipPeer listening(int port) throws IOException {
        return listening(LOOPBACK, port);
    }

    public static SipPeer listening(String address) throws IOException {
        return listening(InetAddress.getByName(address), 0);
    }

    private static SipPeer listening(InetAddress address, int port) throws IOException {
        SipPeer peer = new SipPeer(Transport.TCP);
        ServerSocket server = new ServerSocket(port, 10, address);
        peer.host = address.getHostAddress();
        peer.resources.add(server);
        peer.port = server.getLocalPort();
        inBackground(() -> {
            while (!server.isClosed()) {
                peer.stream(server.accept());
            }
        });
        return peer;
    }

    /** The URI of a listening peer. */
    public String uri(String user) {
        return "sip:" + user + "@" + host + ":" + port + ";transport=tcp";
    }

    /** A request without Via gets one that names a host behind NAT. Returns what was sent. */
    public Sip send(Sip message) throws IOException {
        Sip complete = message.headers("Via").isEmpty()
                ? message.add("Via: SIP/2.0/" + transport + " behind-nat.invalid;branch=z9hG4bK" + Sip.token())
                : message;
        (complete.isResponse() ? origins.getOrDefault(complete.headers("Via"), output) : output)
                .write(complete.bytes());
        return complete;
    }

    /** Sends a request, and returns its final response. */
    public Sip exchange(Sip request) throws Exception {
        return awaitResponse(send(request), status -> status >= 200);
    }

    public Sip awaitResponse(Sip request, Predicate<Integer> status) throws InterruptedException {
        return await(message -> message.isResponse()
                && status.test(message.status())
                && message.header("Call-ID").equals(request.header("Call-ID"))
                && message.header("CSeq").equals(request.header("CSeq")));
    }

    public Sip awaitRequest(String method) throws InterruptedException {
        return await(message -> !message.isResponse() && message.method().equals(method));
    }

    /** Takes the oldest such message, waiting for one if need be. */
    public synchronized Sip await(Predicate<Sip> wanted) throws InterruptedException {
        Instant deadline = Instant.now().plus(Eventually.LIMIT);
        while (received.stream().noneMatch(wanted)) {
            assertThat(Instant.now())
                    .as("the message did not come; these did: " + received)
                    .isBefore(deadline);
            wait(200);
        }
        Sip found = received.stream().filter(wanted).findFirst().orElseThrow();
        received.remove(found);
        return found;
    }

    /** What has come and has not been taken, oldest first. */
    public synchronized List<Sip> untaken() {
        return List.copyOf(received);
    }

    @Override
    public void close() throws IOException {
        for (Closeable resource : resources) {
            resource.close();
        }
    }

    private synchronized void arrived(Sip message) {
        received.add(message);
        notifyAll();
    }

    private void stream(Socket socket) throws IOException {
        resources.add(socket);
        Output back = socket.getOutputStream()::write;
        output = back;
        InputStream in = new BufferedInputStream(socket.getInputStream());
        inBackground(() -> {
            for (Optional<Sip> next = Sip.read(in); next.isPresent(); next = Sip.read(in)) {
                if (!next.get().isResponse()) {
                    origins.put(next.get().headers("Via"), back);
                }
                arrived(next.get());
            }
        });
    }

    private void datagrams(int remotePort) throws IOException {
        DatagramSocket socket = new DatagramSocket(0, LOOPBACK);
        // Connected, as NAT is: only what comes from the port it sent to gets through.
        socket.connect(LOOPBACK, remotePort);
        resources.add(socket);
        output = bytes -> socket.send(new DatagramPacket(bytes, bytes.length));
        inBackground(() -> {
            while (!socket.isClosed()) {
                DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
                socket.receive(packet);
                arrived(Sip.parse(Arrays.copyOf(packet.getData(), packet.getLength())));
            }
        });
    }

    private void webSocket(Instance node, String url) {
        StringBuilder text = new StringBuilder();
        WebSocket socket = HttpClient.newBuilder()
                .sslContext(node.tls())
                .build()
                .newWebSocketBuilder()
                .subprotocols("sip")
                .buildAsync(URI.create(url), new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(WebSocket from, CharSequence piece, boolean last) {
                        text.append(piece);
                        if (last) {
                            arrived(Sip.parse(text.toString().getBytes(UTF_8)));
                            text.setLength(0);
                        }
                        from.request(1);
                        return null;
                    }
                })
                .join();
        resources.add(socket::abort);
        output = bytes -> socket.sendText(new String(bytes, UTF_8), true).join();
    }

    private static void inBackground(Input input) {
        Thread thread = new Thread(() -> {
            try {
                input.readAll();
            } catch (IOException e) {
                Logger.getLogger(SipPeer.class.getName()).fine("closed: " + e);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
