package org.beacon112.media.msrp;

import static java.util.Objects.requireNonNullElse;

import io.netty.channel.EventLoop;
import java.net.InetAddress;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** One session, on its conference's loop. It outlives its connections: a peer or a relay may bring a new one. */
final class MsrpSession {
    private static final int IDS_REMEMBERED = 256;
    private static final long REDIAL = TimeUnit.SECONDS.toNanos(3);

    private final MsrpEndpoint endpoint;
    private final InetAddress announced;
    private final EventLoop loop;
    private final MsrpListener listener;
    private final String id = Frame.newId();
    private final Reassembly reassembly = new Reassembly();
    private final Outbox outbox;
    private final Set<String> delivered = new LinkedHashSet<>();
    private @Nullable MsrpConnection connection;
    private @Nullable Peer peer;
    private boolean secure;
    private boolean active;
    private boolean dialling;
    private long dialledAt;
    private boolean closed;

    MsrpSession(MsrpAddress address, EventLoop loop, MsrpListener listener) {
        endpoint = address.endpoint();
        announced = address.announced();
        this.loop = loop;
        this.listener = listener;
        outbox = new Outbox(listener);
    }

    /** Our path. From now on the peer may come, which it can do before we have its answer. For any thread. */
    MsrpUri announce(boolean overTls) {
        endpoint.register(id, this);
        return endpoint.uri(announced, overTls, id);
    }

    void execute(Runnable task) {
        loop.execute(task);
    }

    void start(Peer newPeer, boolean overTls, boolean weConnect) {
        if (peer != null && (!peer.path().equals(newPeer.path()) || secure != overTls)) {
            disconnect();
        }
        peer = newPeer;
        secure = overTls;
        active = weConnect;
        if (active && !isConnected()) {
            dial(newPeer);
        }
        flush(System.nanoTime());
    }

    void send(String text) {
        long now = System.nanoTime();
        outbox.add(text, now);
        flush(now);
    }

    void tick(long now) {
        if (!outbox.isEmpty()) {
            outbox.expire(now);
            flush(now);
        }
    }

    void close() {
        closed = true;
        endpoint.unregister(id);
        outbox.failAll("the session has ended");
        disconnect();
    }

    private void flush(long now) {
        if (peer == null || outbox.isEmpty()) {
            return;
        }
        if (connection != null && connection.isOpen()) {
            outbox.send(connection, peer, path(), now);
        } else if ((active || peer.isBehindRelay()) && (dialledAt == 0 || now - dialledAt >= REDIAL)) {
            dial(peer);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // dialled takes both outcomes
    private void dial(Peer to) {
        if (dialling) {
            return;
        }
        if (secure && !to.hops().get(0).secure()) {
            outbox.failAll("the terminal's path is not one with TLS");
            return;
        }
        dialling = true;
        dialledAt = System.nanoTime();
        endpoint.connect(to.hops().get(0), to.fingerprints(), loop)
                .whenCompleteAsync((made, failure) -> dialled(to, made, failure), loop);
    }

    private void dialled(Peer to, @Nullable MsrpConnection made, @Nullable Throwable failure) {
        dialling = false;
        boolean wanted =
                !closed && !isConnected() && peer != null && peer.path().equals(to.path());
        if (made != null && wanted) {
            use(made);
            // 5.4: the first request binds the connection to the session.
            made.write(Frame.request("SEND", to.path(), path())
                    .with(Frame.MESSAGE_ID, Frame.newId())
                    .with(Frame.BYTE_RANGE, "1-0/0"));
            flush(System.nanoTime());
        } else if (made != null) {
            made.close();
        } else if (wanted && failure != null) {
            Throwable cause = requireNonNullElse(failure.getCause(), failure);
            outbox.failAll("the terminal cannot be reached: " + cause.getMessage());
        }
    }

    void received(Frame frame, MsrpConnection from) {
        Status admission = admit(frame, from);
        if (admission != Status.OK) {
            from.respond(frame, admission);
        } else if (frame.isResponse()) {
            outbox.response(frame);
        } else if (frame.start().equals("REPORT")) {
            outbox.report(frame);
        } else if (frame.start().equals("SEND")) {
            chunk(frame, from);
        } else {
            from.respond(frame, Status.UNKNOWN_METHOD);
        }
        flush(System.nanoTime());
    }

    private Status admit(Frame frame, MsrpConnection from) {
        if (closed) {
            return Status.NO_SESSION;
        }
        if (secure && !from.isSecure()) {
            return Status.FORBIDDEN;
        }
        if (MsrpUri.path(frame.header(Frame.FROM_PATH)).isEmpty()) {
            return Status.BAD_REQUEST;
        }
        if (from.equals(connection)) {
            return Status.OK;
        }
        if (!isConnected()) {
            use(from);
            return Status.OK;
        }
        // A relay need not send on the connection that we opened to it.
        return peer != null && peer.isBehindRelay() ? Status.OK : Status.BOUND_ELSEWHERE;
    }

    private void chunk(Frame chunk, MsrpConnection from) {
        String messageId = chunk.header(Frame.MESSAGE_ID);
        Status status = chunk.fault();
        if (status == Status.OK && !Content.isAccepted(chunk.header(Frame.CONTENT_TYPE))) {
            status = Status.UNSUPPORTED_TYPE;
        }
        if (status != Status.OK) {
            reassembly.forget(messageId);
            from.respond(chunk, status);
            return;
        }
        Reassembly.Outcome outcome = reassembly.add(chunk, listener::lost);
        Part message = outcome.message();
        status = message == null ? outcome.status() : deliver(messageId, message);
        from.respond(chunk, status);
        if (message != null
                && status == Status.OK
                && chunk.header("Success-Report").equalsIgnoreCase("yes")) {
            from.write(Frame.request("REPORT", chunk.header(Frame.FROM_PATH), chunk.header(Frame.TO_PATH))
                    .with(Frame.MESSAGE_ID, messageId)
                    .with(Frame.BYTE_RANGE, "1-" + message.size() + "/" + message.size())
                    .with("Status", "000 " + Status.OK.text()));
        }
    }

    private Status deliver(String messageId, Part message) {
        if (message.size() == 0) {
            return Status.OK;
        }
        String text = Content.text(message).orElse(null);
        if (text == null) {
            return Status.UNSUPPORTED_TYPE;
        }
        // With the text, so that a client that uses an id twice loses nothing.
        String key = messageId.hashCode() + ":" + text.length() + ":" + text.hashCode();
        if (text.isBlank() || delivered.contains(key)) {
            return Status.OK;
        }
        if (!listener.message(text)) {
            return Status.TOO_MUCH;
        }
        delivered.add(key);
        if (delivered.size() > IDS_REMEMBERED) {
            delivered.remove(delivered.iterator().next());
        }
        return Status.OK;
    }

    private void use(MsrpConnection next) {
        disconnect();
        connection = next;
        next.bind(this);
    }

    private void disconnect() {
        if (connection != null) {
            connection.unbind(this, peer != null && peer.isBehindRelay());
            connection = null;
            outbox.sendAgain();
        }
    }

    private boolean isConnected() {
        return connection != null && connection.isOpen();
    }

    private String path() {
        return endpoint.uri(announced, secure, id).toString();
    }
}
