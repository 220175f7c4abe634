package org.beacon112.cli.doctor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.beacon112.settings.Network;
import org.beacon112.settings.tls.ReloadingTls;
import org.jspecify.annotations.Nullable;

/** The smallest questions that show whether a server is there. None takes longer than a few seconds. */
final class Probe {
    private static final Duration PATIENCE = Duration.ofSeconds(4);
    private static final int RESEND_MILLIS = 500;
    private static final int MAX_BYTES = 4096;
    private static final Pattern STATUS = Pattern.compile("(?m)^(?:SIP|HTTP)/\\d\\.\\d ([2-6]\\d\\d)");

    interface Reading<T> {
        T read() throws IOException;
    }

    private Probe() {}

    /** @param tls absent for plain TCP */
    static Socket connect(InetSocketAddress address, @Nullable SSLContext tls) throws IOException {
        Socket socket = new Socket();
        try {
            socket.connect(address, (int) PATIENCE.toMillis());
            if (tls == null) {
                return socket;
            }
            SSLSocket secure = (SSLSocket)
                    tls.getSocketFactory().createSocket(socket, address.getHostString(), address.getPort(), true);
            secure.setSSLParameters(ReloadingTls.clientParameters());
            return within(PATIENCE, socket, () -> {
                secure.startHandshake();
                return secure;
            });
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /** Returns the final status. */
    static int options(InetSocketAddress address, String transport, @Nullable SSLContext tls) throws IOException {
        if (address.isUnresolved()) {
            throw new UnknownHostException(address.getHostString());
        }
        if (!transport.equals("udp")) {
            try (Socket socket = connect(address, tls)) {
                return exchange(socket, options(address, transport, socket.getLocalAddress(), socket.getLocalPort()));
            }
        }
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(address);
            socket.setSoTimeout(RESEND_MILLIS);
            byte[] request = options(address, transport, socket.getLocalAddress(), socket.getLocalPort())
                    .getBytes(UTF_8);
            for (int sent = 0; sent < PATIENCE.toMillis() / RESEND_MILLIS; sent++) {
                socket.send(new DatagramPacket(request, request.length));
                Matcher status = STATUS.matcher(receive(socket));
                if (status.find()) {
                    return Integer.parseInt(status.group(1));
                }
            }
            throw new SocketTimeoutException();
        }
    }

    /** Returns the status. */
    static int get(InetSocketAddress address, String path) throws IOException {
        try (Socket socket = connect(address, null)) {
            return exchange(socket, "GET " + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");
        }
    }

    /** Closes the connection when the time is up, which also ends a read from a peer that dribbles. */
    static <T> T within(Duration limit, Closeable connection, Reading<T> reading) throws IOException {
        AtomicBoolean over = new AtomicBoolean();
        CompletableFuture.delayedExecutor(limit.toMillis(), TimeUnit.MILLISECONDS)
                .execute(() -> {
                    try {
                        if (!over.getAndSet(true)) {
                            connection.close();
                        }
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
        try {
            return reading.read();
        } catch (IOException e) {
            throw over.get() ? new SocketTimeoutException("no answer came in time") : e;
        } finally {
            over.set(true);
        }
    }

    /** To follow the server's name. */
    static String cause(IOException failure) {
        if (failure instanceof UnknownHostException) {
            return "has a host that the DNS does not know";
        }
        if (failure instanceof SocketTimeoutException) {
            return "does not answer within " + PATIENCE.toSeconds() + " s";
        }
        return failure instanceof PortUnreachableException
                ? "cannot be reached: nothing listens on that UDP port"
                : "cannot be reached: " + failure.getMessage();
    }

    private static String receive(DatagramSocket socket) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[MAX_BYTES], MAX_BYTES);
        try {
            socket.receive(packet);
            return new String(packet.getData(), 0, packet.getLength(), ISO_8859_1);
        } catch (SocketTimeoutException e) {
            return "";
        }
    }

    private static int exchange(Socket socket, String request) throws IOException {
        return within(PATIENCE, socket, () -> {
            socket.getOutputStream().write(request.getBytes(UTF_8));
            byte[] answer = new byte[MAX_BYTES];
            for (int length = 0, more = 0; more >= 0 && length < MAX_BYTES; ) {
                more = socket.getInputStream().read(answer, length, MAX_BYTES - length);
                length += Math.max(more, 0);
                Matcher status = STATUS.matcher(new String(answer, 0, length, ISO_8859_1));
                if (status.find()) {
                    return Integer.parseInt(status.group(1));
                }
            }
            throw new IOException("it takes the connection, but gives no answer that we understand");
        });
    }

    private static String options(InetSocketAddress to, String transport, InetAddress from, int fromPort) {
        String target = "sip:" + Network.uriHost(to.getAddress()) + ":" + to.getPort();
        String self = Network.uriHost(from) + ":" + fromPort;
        String token = UUID.randomUUID().toString();
        return String.join(
                "\r\n",
                "OPTIONS " + target + " SIP/2.0",
                "Via: SIP/2.0/" + transport.toUpperCase(Locale.ROOT) + " " + self + ";branch=z9hG4bK" + token
                        + ";rport",
                "Max-Forwards: 70",
                "From: <sip:doctor@" + self + ">;tag=" + token,
                "To: <" + target + ">",
                "Call-ID: " + token,
                "CSeq: 1 OPTIONS",
                "Content-Length: 0",
                "",
                "");
    }
}
