package org.beacon112.web.pemea;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.context.Dependent;
import jakarta.websocket.OnClose;
import jakarta.websocket.OnError;
import jakarta.websocket.OnMessage;
import jakarta.websocket.OnOpen;
import jakarta.websocket.PongMessage;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerEndpoint;
import java.io.IOException;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A PEMEA room's WebSocket, behind {@link RoomFilter}. There is one instance for each connection. */
@Dependent
@ServerEndpoint(RoomFilter.PATH + "{id}")
public class RoomEndpoint {
    private static final int MAX_FRAME = 256 * 1024;
    private static final int PING_SECONDS = 20;

    @Resource
    private ManagedScheduledExecutorService timers;

    private @Nullable RoomSocket socket;
    private @Nullable ScheduledFuture<?> pinging;

    @OnOpen
    public void opened(Session session) throws IOException {
        if (!(session.getUserPrincipal() instanceof RoomFilter.Admitted admitted)) {
            session.close();
            return;
        }
        RoomSocket opened = new RoomSocket(session, admitted.room(), admitted.pass());
        socket = opened;
        pinging = timers.scheduleWithFixedDelay(opened::ping, PING_SECONDS, PING_SECONDS, TimeUnit.SECONDS);
        admitted.room().connected(opened);
    }

    @OnMessage(maxMessageSize = MAX_FRAME)
    public void text(String frame) {
        if (socket != null) {
            socket.received(frame);
        }
    }

    /** Read as text, so that what a caller wrote is not lost for the kind of its frame. */
    @OnMessage(maxMessageSize = MAX_FRAME)
    public void binary(byte[] frame) {
        text(new String(frame, UTF_8));
    }

    @OnMessage
    public void pong(PongMessage pong) {
        if (socket != null) {
            socket.heard();
        }
    }

    @OnError
    public void failed(Session session, Throwable failure) throws IOException {
        closed();
        session.close();
    }

    @OnClose
    public void closed() {
        if (socket != null && pinging != null) {
            pinging.cancel(false);
            socket.ended();
        }
    }
}
