package org.beacon112.cli.chat.app;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The one connection that carries a chat or a call both ways (6.1.1), opened again whenever it breaks. */
final class Link {
    /** Called on the link's own thread. */
    interface Listener {
        /** The argument is what a Via says of this connection, such as {@code SIP/2.0/TCP 192.0.2.1:40000}. */
        void connected(String via);

        void received(SipMessage message);

        /** Also called for each attempt that fails. */
        void disconnected(String cause, boolean notSip);
    }

    private final Border border;
    private final Timing timing;
    private final CountDownLatch closed = new CountDownLatch(1);
    // Closing the TLS socket could block; closing the one beneath it cannot.
    private volatile Socket tcp = new Socket();
    private volatile @Nullable Socket stream;
    private volatile @Nullable String dropCause;

    Link(Border border, Timing timing) {
        this.border = border;
        this.timing = timing;
    }

    /** Connects and reads until the link is closed. */
    void run(Listener listener) throws InterruptedException {
        do {
            try (Socket socket = new Socket()) {
                tcp = socket;
                dropCause = null;
                if (closed.getCount() > 0) {
                    serve(border.connect(socket, (int) timing.answer().toMillis()), listener);
                }
            } catch (IOException e) {
                stream = null;
                listener.disconnected(
                        Objects.requireNonNullElse(dropCause, explain(e)), e instanceof ProtocolException);
            }
        } while (!closed.await(timing.retry().toMillis(), TimeUnit.MILLISECONDS));
    }

    /** A failure shows as a disconnection. */
    void send(SipMessage message) {
        write(message.toBytes());
    }

    /** Keeps a quiet connection open (RFC 5626, 4.4.1). */
    void ping() {
        write(new byte[] {'\r', '\n', '\r', '\n'});
    }

    private void write(byte[] bytes) {
        Socket socket = stream;
        try {
            if (socket != null) {
                socket.getOutputStream().write(bytes);
            }
        } catch (IOException e) {
            drop(explain(e));
        }
    }

    /** Gives this connection up for a new one. */
    void drop(String cause) {
        dropCause = cause;
        try {
            tcp.close();
        } catch (IOException e) {
            dropCause = explain(e);
        }
    }

    void close() {
        closed.countDown();
        drop("the chat has ended");
    }

    private void serve(Socket socket, Listener listener) throws IOException {
        SipReader reader = new SipReader(socket.getInputStream());
        stream = socket;
        String address = Border.inUri(socket.getLocalAddress().getHostAddress()) + ":" + socket.getLocalPort();
        listener.connected(SipMessage.VERSION + (border.tls() == null ? "/TCP " : "/TLS ") + address);
        while (closed.getCount() > 0) {
            listener.received(reader.read());
        }
    }

    static String explain(IOException e) {
        if (e instanceof UnknownHostException) {
            return "the host is unknown";
        }
        if (e.getCause() instanceof CertificateException refusal) {
            // The JDK gives a broken chain a cause, and a wrong name none.
            return refusal.getCause() == null
                    ? "its certificate is not valid for this host"
                    : "its certificate has expired or is not from a trusted authority";
        }
        String message = Objects.requireNonNullElse(e.getMessage(), "the connection broke");
        return e instanceof SSLException ? "TLS failed: " + message : message;
    }
}
